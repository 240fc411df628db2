import { statSync } from 'node:fs';
import type { WorkerOptions } from 'node:worker_threads';
import { sourceOf } from '@covenant/contract';
import type { BlockResult, Helper, ReadOptions } from '@covenant/data';
import type { Model } from '@covenant/model';

export interface Assignment {
  readonly contract: ReturnType<typeof sourceOf>;
  readonly path: string;
  readonly options: ReadOptions;
  /** Holds the block that the main thread is at. */
  readonly reached: Int32Array;
}

export interface SecondCore {
  help(model: Model): Helper;
  stop(): void;
}

/** A smaller file is done before the thread is ready. */
const leastBytes = 16 * 1024 * 1024;
/** The thread compiles everything again, so it slows a run that gets fewer: on a busy machine, or under a quota. */
const leastCores = 1.2;

/** Starts a thread at once, so that it loads while the contract is read. `undefined` where it would not pay. */
export function secondCoreFor(path: string, options: ReadOptions): SecondCore | undefined {
  if (path === '-' || sizeOf(path) < leastBytes || process.getBuiltinModule('node:os').availableParallelism() < 2) {
    return undefined;
  }
  const { MessageChannel, receiveMessageOnPort, Worker } = process.getBuiltinModule('node:worker_threads');
  const { port1: port, port2 } = new MessageChannel();
  const [entry, settings] = entryOfThread();
  const cores = coreMeter();
  const worker = new Worker(entry, { ...settings, workerData: port2, transferList: [port2] });
  // Whatever ends the thread, such as a rule that only this one has loaded, leaves its work to this one.
  worker.on('error', () => {}).unref();
  const watch = setInterval(() => cores() < leastCores && stop(), 50).unref();
  function stop(): void {
    clearInterval(watch);
    void worker.terminate();
  }
  return {
    help({ contract }) {
      const reached = new Int32Array(new SharedArrayBuffer(4));
      const results = new Map<number, BlockResult>();
      port.postMessage({ contract: sourceOf(contract), path, options, reached } satisfies Assignment);
      return {
        take(block) {
          Atomics.store(reached, 0, block);
          results.delete(block - 1);
          for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
            const result: BlockResult = next.message;
            if (result.block >= block) results.set(result.block, result);
          }
          return results.get(block);
        },
      };
    },
    stop,
  };
}

/** Tells how many cores the process has had on average since this call, once enough time has passed to tell. */
function coreMeter(): () => number {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  return () => {
    const elapsed = performance.now() - start;
    const { user, system } = process.cpuUsage(usage);
    return elapsed < 150 ? Number.POSITIVE_INFINITY : (user + system) / 1000 / elapsed;
  };
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

function entryOfThread(): [URL | string, WorkerOptions] {
  if (!import.meta.url.endsWith('.ts')) return [new URL('./second-core.thread.js', import.meta.url), {}];
  // Run from source, a thread does not inherit the TypeScript loader.
  const [loader, entry] = ['tsx/esm/api', './second-core.thread.ts'].map((name) =>
    JSON.stringify(import.meta.resolve(name)),
  );
  return [
    `import(${loader}).then((tsx) => tsx.register()).then(() => import(${entry}));`,
    { eval: true, execArgv: [] },
  ];
}
