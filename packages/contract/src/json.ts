/** A JSON number. Integers beyond 2^53 are `bigint`, so that they keep every digit. */
export type JsonNumber = number | bigint;
export type JsonValue = null | boolean | JsonNumber | string | JsonValue[] | JsonObject;
export interface JsonObject {
  [key: string]: JsonValue;
}

/** Keys and indexes that lead from a root to a value. */
export type Path = readonly (string | number)[];

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isJsonNumber(value: unknown): value is JsonNumber {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Reads a key without falling through to `constructor` and the rest of the prototype. */
export function getOwn<T>(object: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Writes a key as an ordinary one, also when it is `__proto__`. */
export function setOwn<T>(object: Record<string, T>, key: string, value: T): void {
  if (key === '__proto__') {
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  } else {
    object[key] = value;
  }
}

export function valueAt(root: JsonValue | undefined, path: Path): JsonValue | undefined {
  let value = root;
  for (const step of path) {
    if (Array.isArray(value)) value = /^(0|[1-9]\d*)$/.test(String(step)) ? value[Number(step)] : undefined;
    else if (isJsonObject(value)) value = getOwn(value, String(step));
    else return undefined;
  }
  return value;
}

// JavaScript moves keys such as "2024" to the front of an object, so their written order is kept aside.
const writtenOrders = new WeakMap<JsonObject, readonly string[]>();

export function objectFromEntries(entries: readonly (readonly [string, JsonValue])[]): JsonObject {
  const object: JsonObject = {};
  for (const [key, value] of entries) setOwn(object, key, value);
  if (entries.some(([key]) => /^\d+$/.test(key))) writtenOrders.set(object, [...new Set(entries.map(([key]) => key))]);
  return object;
}

/** The entries of an object in the order of the text that it was read from. */
export function entriesOf(object: JsonObject): [string, JsonValue][] {
  const order = writtenOrders.get(object);
  return order ? order.map((key) => [key, object[key] as JsonValue]) : Object.entries(object);
}

/** JSON equality: key order does not count, and `1n` equals `1`. */
export function jsonEqual(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (isJsonNumber(left) && isJsonNumber(right)) return left <= right && left >= right;
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, index) => jsonEqual(item, right[index]));
  }
  if (!isJsonObject(left) || !isJsonObject(right)) return false;
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => Object.hasOwn(right, key) && jsonEqual(left[key], right[key]))
  );
}

/** RFC 6901. */
export function toPointer(path: Path): string {
  return path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

export function fromPointer(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** A path as people write it: `lines[2].sku`. */
export function formatPath(path: Path): string {
  return path.map((step, index) => (typeof step === 'number' ? `[${step}]` : index ? `.${step}` : step)).join('');
}
