import type { JsonValue, SchemaNode } from '@covenant/contract';
import { copyDeep, type Fields } from './values.ts';

const freshValues = {
  now: (): string => new Date().toISOString(),
  today: (): string => new Date().toISOString().slice(0, 10),
  uuid: randomUuid,
};

/** `crypto.randomUUID` is missing from pages served over plain HTTP. */
function randomUuid(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = ((bytes[6] ?? 0) & 0x0f) | 0x40;
  bytes[8] = ((bytes[8] ?? 0) & 0x3f) | 0x80;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** A value of its own for an absent field, or `undefined` where there is no default. */
export function defaultOf(fixed: JsonValue | undefined, fresh: SchemaNode['freshDefault']): unknown {
  return fresh ? freshValues[fresh]() : copyDeep(fixed);
}

class Adopter {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: it makes a subclass put its private field on `target`.
    return target;
  }
}

/** A private field is unseen by `Object.keys`, JSON and equality, and far cheaper for each row than a WeakMap. */
class Defaulted extends Adopter {
  readonly #names: readonly string[];

  constructor(record: Fields, names: readonly string[]) {
    super(record);
    this.#names = names;
  }

  static namesOf(record: object): readonly string[] {
    return #names in record ? record.#names : [];
  }
}

/** Notes on a new record which of its fields came from defaults, for `excludeUnset` and `assign`. */
export function noteDefaulted(record: Fields, names: readonly string[]): void {
  new Defaulted(record, names);
}

export const defaultedFields: (record: object) => readonly string[] = Defaulted.namesOf;
