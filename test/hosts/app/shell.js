// The entry for an engine's bare shell, which knows paths but no package names.
import * as equispaced from './node_modules/equispaced/dist/esm/index.js';
import { compute } from './program.js';

print(JSON.stringify(compute(equispaced)));
