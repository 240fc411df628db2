import type { JsonValue } from '@covenant/contract';

/** Seeded choices. */
export class Draw {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  /** Mulberry32. */
  next(): number {
    this.#state = (this.#state + 0x6d_2b_79_f5) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), 1 | this.#state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  of<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  some<T>(items: readonly T[]): T[] {
    return [...new Set([this.of(items), ...items.filter(() => this.next() < 1.2 / items.length)])];
  }

  times<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}

// Everything is drawn from small pools, so that random schemas and random records often meet.
export const names = ['a', 'b', 'c'];
export const keys = [...names, ...names, 'A', 'x', 'xa'];
export const numbers = [-1, 0, 0.5, 1, 1.5, 2, 3, 4, 6];
export const uuid = '3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59';
export const texts = [
  ...['', ' ', 'a', 'A', 'ab', ' a ', 'abc', 'b', 'a,b', 'É', '😀', 'true', 'no', 'null', 'YQ==', '[1]', '{"a":1}'],
  ...[
    '1',
    '2',
    '1.5',
    '1,5',
    '02',
    '-1',
    '1.125',
    '1 kB',
    'x@example.com',
    'https://example.com',
    uuid,
    uuid.toUpperCase(),
  ],
  ...[
    '2025-03-14',
    '2025/03/14',
    '03/04/2025',
    '2999-01-01',
    '2025-03-14T09:30:00Z',
    '2025-03-14T10:30:00+01:00',
    '2025-03-14T09:30:00',
    '2016-12-31T23:59:60Z',
    'P3D',
  ],
];
export const scalars: JsonValue[] = [null, true, false, ...numbers, ...texts];
