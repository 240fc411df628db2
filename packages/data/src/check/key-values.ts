import {
  inputNamesOf,
  isJsonObject,
  type JsonValue,
  type Path,
  type Shape,
  stringifyJson,
  valueAt,
} from '@covenant/contract';
import { type Model, validateAt } from '@covenant/model';

/** A field that takes part in a rule across rows. */
export interface KeyField {
  readonly path: Path;
  readonly secret: boolean;
  /** The cleaned value: from the cleaned record, or for a row that failed elsewhere, cleaned on its own. */
  read(record: unknown, cleaned: unknown): unknown;
  /** The value as it is compared: one instant is one value, in whichever zone it is written. */
  comparable(value: unknown): unknown;
}

export const faulty = Symbol('faulty');

/** `name` is a field of the shape, or a dotted path to a nested one. */
export function keyFieldOf(model: Model, shape: Shape, name: string): KeyField {
  const path = shape.fields.some((field) => field.name === name) ? [name] : name.split('.');
  let inputs: Path[] = [[]];
  let leaf: Shape | undefined = shape;
  let secret = false;
  for (const step of path) {
    const field: Shape['fields'][number] | undefined = leaf?.fields.find((each) => each.name === step);
    inputs = inputs.flatMap((prefix) => (field ? inputNamesOf(field) : [[step]]).map((input) => [...prefix, ...input]));
    leaf = field?.shape;
    secret ||= leaf?.secret === true || leaf?.config.hide_input_in_errors === true;
  }
  function read(record: unknown, cleaned: unknown): unknown {
    if (cleaned !== undefined) return valueAt(cleaned as JsonValue, path);
    const raw = inputs.map((input) => valueAt(record as JsonValue, input)).find((value) => value !== undefined);
    if (raw === undefined || !leaf) return raw ?? leaf?.default;
    const result = validateAt(model, leaf.node, raw);
    return result.ok ? result.value : faulty;
  }
  return { path, secret, read, comparable: leaf?.format === 'date-time' ? instantOf : (value) => value };
}

function instantOf(value: unknown): unknown {
  const [, clock, fraction = '', zone] = /^(.{19})(\.\d+)?(z|[+-]\d\d:\d\d)$/i.exec(String(value)) ?? [];
  const time = clock && zone ? Date.parse(clock + zone) : Number.NaN;
  // The fraction stays text, since it may be finer than a `Date`.
  return Number.isNaN(time) ? value : `${time}${fraction.replace(/\.?0*$/, '')}`;
}

/** Equal for equal JSON values. Text is copied, so that a key does not keep its chunk of the file alive. */
export function keyOf(value: unknown): string | number {
  return typeof value === 'number' ? value : stringifyJson(sortedKeys(value));
}

function sortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sortedKeys);
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, sortedKeys(value[key])]),
  );
}

const shardSize = 2 ** 23;

/** A `Map` that goes beyond the 16 million entries at which one throws. */
export class KeyMap {
  private readonly shards = [new Map<string | number, number>()];

  get(key: string | number): number | undefined {
    for (const shard of this.shards) {
      const value = shard.get(key);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  add(key: string | number, value: number): void {
    if ((this.shards[0]?.size ?? 0) >= shardSize) this.shards.unshift(new Map());
    this.shards[0]?.set(key, value);
  }
}
