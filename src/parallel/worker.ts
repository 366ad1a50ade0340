// What each thread runs. The build bundles this file into a string, so that no bundler has to find it.
import { registerStore } from '../backend/workspace-heap.js';
import { nodeModule, type Reply, type Request } from './host.js';
import { runTask } from './tasks.js';

function serve({ task, store }: Request): Reply {
  try {
    if (store) registerStore(store);
    runTask(task);
    return {};
  } catch (error) {
    return { error };
  }
}

const parent = nodeModule('node:worker_threads')?.parentPort;
const reply = (message: Reply): void => (parent ? parent.postMessage(message) : postMessage(message));
const refuse = (): void => reply({ error: new Error('a thread could not read its task') });

if (parent) {
  parent.on('message', (request: Request) => reply(serve(request)));
  parent.on('messageerror', refuse);
} else {
  addEventListener('message', ({ data }: MessageEvent<Request>) => reply(serve(data)));
  addEventListener('messageerror', refuse);
}
reply({});
