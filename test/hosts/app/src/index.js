// The entry for runtimes, in the place where webpack looks for one.
import { report } from '../imported.js';

globalThis.reported = report();
globalThis.reported.then(console.log);
