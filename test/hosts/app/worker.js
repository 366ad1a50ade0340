// The entry for workerd. All the work happens during a request, when compiling is forbidden.
import { report } from './imported.js';

export default { fetch: async () => new Response(await report()) };
