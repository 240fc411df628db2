interface Stretch {
  readonly serial: number;
  readonly row: number;
  readonly line: number | undefined;
  readonly file: string | undefined;
}

/**
 * Numbers the rows of a run through all its files, so that a key needs to keep one number to name its row.
 * Only the places where rows and lines fall out of step are stored.
 */
export class RowCounter {
  serial = 0;
  private readonly stretches: Stretch[] = [];
  private lineOffset: number | undefined;

  advance(row: number, line: number | undefined, file: string | undefined): void {
    this.serial++;
    const offset = line === undefined ? undefined : line - row;
    if (row === 1 || offset !== this.lineOffset) this.stretches.push({ serial: this.serial, row, line, file });
    this.lineOffset = offset;
  }

  describe(serial: number): Omit<Stretch, 'serial'> {
    let low = 0;
    for (let high = this.stretches.length; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if ((this.stretches[middle]?.serial ?? 0) <= serial) low = middle;
      else high = middle;
    }
    const { serial: start = 1, row = 1, line, file } = this.stretches[low] ?? {};
    return { row: row + serial - start, line: line === undefined ? undefined : line + serial - start, file };
  }
}
