import { type MessagePort, workerData } from 'node:worker_threads';
import { checkAhead } from '@covenant/data';
import { createModel, parseContract } from '@covenant/model';
import type { Assignment } from './second-core.ts';

const port: MessagePort = workerData;

port.once('message', async ({ contract, path, options, reached }: Assignment) => {
  const model = createModel(parseContract(contract.text, contract.options));
  for await (const result of checkAhead(model, path, options, () => Atomics.load(reached, 0))) port.postMessage(result);
});
