// Preloaded into every thread of the app under test: ends a worker abruptly when it is handed the marked request.
import { parentPort } from 'node:worker_threads';

if (parentPort) {
  const on = parentPort.on.bind(parentPort);
  parentPort.on = (name, listener) =>
    on(name, (order) => {
      if (order?.input?.request?.timeBandwidth === Number(process.env.CRASHING_TBW)) process.exit(1);
      listener(order);
    });
}
