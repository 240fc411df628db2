const quietFor = 300;
const redrawEvery = 100;
const barWidth = 24;

export interface ProgressBar {
  show(fraction: number, label: () => string): void;
  clear(): void;
}

/** Draws on standard error, only on a terminal and only once the work has proved long. */
export function progressBar(
  stream: Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'> = process.stderr,
): ProgressBar {
  let due = performance.now() + quietFor;
  let drawn = false;
  return {
    show(fraction, label) {
      if (!stream.isTTY || performance.now() < due) return;
      due = performance.now() + redrawEvery;
      drawn = true;
      const bar = '█'.repeat(Math.round(fraction * barWidth)).padEnd(barWidth, '░');
      const line = `${bar} ${String(Math.floor(fraction * 100)).padStart(3)} %  ${label()}`;
      stream.write(`\r${line.slice(0, (stream.columns || 80) - 1)}\x1b[K`);
    },
    clear() {
      if (drawn) stream.write('\r\x1b[K');
      drawn = false;
    },
  };
}
