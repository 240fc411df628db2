export interface Bar {
  readonly label: string;
  /** Of the filled cells. */
  readonly share: number;
}

export interface ColumnProfile {
  readonly filled: number;
  readonly distinct: number;
  /** There are more than `distinct`: counting stopped. */
  readonly distinctIsCapped: boolean;
  readonly range: readonly [string, string] | undefined;
  /** What the bars show: the spread of numbers or dates, the commonest values, or the lengths of texts. */
  readonly measure: 'values' | 'commonest' | 'length' | undefined;
  readonly bars: readonly Bar[];
}

const mostDistinct = 10_000;
const sampleSize = 5000;
const barCount = 16;

/** Exact extremes, and a uniform sample (reservoir sampling, seeded) for the shape between them. */
class Spread {
  count = 0;
  least = Number.POSITIVE_INFINITY;
  most = Number.NEGATIVE_INFINITY;
  leastText = '';
  mostText = '';
  private readonly sample: number[] = [];
  private seed = 1;

  add(position: number, value: unknown): void {
    if (position < this.least) [this.least, this.leastText] = [position, String(value)];
    if (position > this.most) [this.most, this.mostText] = [position, String(value)];
    this.seed = (this.seed * 48271) % 2147483647;
    const slot = this.count < sampleSize ? this.count : this.seed % (this.count + 1);
    if (slot < sampleSize) this.sample[slot] = position;
    this.count++;
  }

  bars(label: (position: number) => string): Bar[] {
    const { least, most, sample } = this;
    // Whole numbers get whole bins, or some bars would span one value more than others.
    const isWhole = sample.every(Number.isInteger) && most - least < 1e6;
    const width = isWhole ? Math.ceil((most - least + 1) / barCount) : (most - least) / barCount || 1;
    const counts = new Array<number>(Math.min(barCount, Math.floor((most - least) / width) + 1)).fill(0);
    for (const position of sample) {
      const bin = Math.min(counts.length - 1, Math.floor((position - least) / width));
      counts[bin] = (counts[bin] ?? 0) + 1;
    }
    return counts.map((count, bin) => ({ label: `from ${label(least + bin * width)}`, share: count / sample.length }));
  }
}

/** Summarises one column in bounded memory. Of a secret it tells only how much is filled. */
export class ColumnProfiler {
  private readonly secret: boolean;
  private readonly counts = new Map<string, number>();
  private readonly numbers = new Spread();
  private readonly dates = new Spread();
  private readonly lengths = new Spread();
  private filled = 0;

  constructor(secret: boolean) {
    this.secret = secret;
  }

  /** `text` is the cell as shown, and `value` what it was read as. */
  add(text: string, value: unknown): void {
    if (text === '') return;
    this.filled++;
    if (this.secret) return;
    if (this.counts.size <= mostDistinct) this.counts.set(text, (this.counts.get(text) ?? 0) + 1);
    const instant = typeof value === 'string' && /^\d{4}-\d\d-\d\d(?:T|$)/.test(value) ? Date.parse(value) : Number.NaN;
    if (typeof value === 'bigint' || Number.isFinite(value)) this.numbers.add(Number(value), value);
    else if (!Number.isNaN(instant)) this.dates.add(instant, (value as string).slice(0, 10));
    else this.lengths.add(text.length, text.length);
  }

  profile(): ColumnProfile {
    const { filled, counts, numbers, dates, lengths } = this;
    const common = {
      filled,
      distinct: Math.min(counts.size, mostDistinct),
      distinctIsCapped: counts.size > mostDistinct,
    };
    if (counts.size === 0) return { ...common, range: undefined, measure: undefined, bars: [] };
    const spread = [numbers, dates].find(({ count }) => count * 2 >= filled);
    if (spread) {
      const bars = spread.bars((position) =>
        spread === dates ? new Date(position).toISOString().slice(0, 10) : String(Number(position.toPrecision(6))),
      );
      return { ...common, range: [spread.leastText, spread.mostText], measure: 'values', bars };
    }
    if (counts.size * 2 > filled || common.distinctIsCapped) {
      const range = lengths.count > 0 ? ([lengths.leastText, lengths.mostText] as const) : undefined;
      return {
        ...common,
        range,
        measure: 'length',
        bars: range ? lengths.bars((length) => `${length} characters`) : [],
      };
    }
    const commonest = [...counts].sort((left, right) => right[1] - left[1]).slice(0, barCount);
    return {
      ...common,
      range: undefined,
      measure: 'commonest',
      bars: commonest.map(([label, count]) => ({ label, share: count / filled })),
    };
  }
}
