export interface Measurement {
  readonly what: string;
  /** Ours, with its unit: `1.9 s`. */
  readonly ours: string;
  /** The peer or baseline of the same run, named and with its figure. */
  readonly peer?: string;
  readonly ratio?: string;
  /** The goal and whether this run met it. */
  readonly goal?: { readonly text: string; readonly met: boolean };
}

export interface BenchmarkContext {
  /** The built CLI. */
  readonly cli: string;
  /** An empty folder, removed after the run. */
  readonly scratch: string;
}

export interface Benchmark {
  readonly title: string;
  run(context: BenchmarkContext): Promise<Measurement[]>;
}

export function percentile(values: readonly number[], fraction: number): number {
  const sorted = values.toSorted((left, right) => left - right);
  return sorted[Math.max(0, Math.ceil(sorted.length * fraction) - 1)] ?? Number.NaN;
}

/** The median time of `work` in milliseconds, after one run to warm up. */
export async function medianTime(work: () => unknown, runs = 5): Promise<number> {
  await work();
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return percentile(times, 0.5);
}
