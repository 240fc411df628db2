// Other people's contracts are parsed, compared, exported and run here and nowhere else in the server.
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import { ContractError } from '@covenant/contract';
import { registerCoercion, registerValidation } from '@covenant/model';
import { BadInput, type TaskControl, type TaskFailure, type TaskRequest, type ThreadMessage } from './protocol.ts';
import { tasks } from './tasks.ts';

const problemsSent = 100;

function send(message: ThreadMessage): void {
  parentPort?.postMessage(message);
}

function failureOf(error: unknown): TaskFailure {
  if (error instanceof BadInput) return { message: error.message, refusal: error.refusal };
  if (!(error instanceof ContractError))
    return { message: error instanceof Error ? (error.stack ?? error.message) : String(error) };
  const problems = error.problems
    .slice(0, problemsSent)
    .map(({ msg, code, line, column, file }) => ({ msg, code, line, column, file }));
  return { message: error.message, problems };
}

const control: TaskControl = { restartClock: (deadlineMs) => send({ deadlineMs }) };

async function perform({ name, input }: TaskRequest): Promise<void> {
  try {
    send({ output: await tasks[name](input as never, control) });
  } catch (error) {
    send({ failure: failureOf(error) });
  }
}

for (const file of workerData as string[]) {
  const rules: { default?: unknown } = await import(pathToFileURL(file).href);
  if (typeof rules.default === 'function') await rules.default({ registerCoercion, registerValidation });
}
let previous = Promise.resolve();
parentPort?.on('message', (requests: readonly TaskRequest[]) => {
  for (const request of requests) previous = previous.then(() => perform(request));
});
send({ ready: true });
