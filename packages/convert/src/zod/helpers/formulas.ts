import { source } from '../../blueprint/helper-library.ts';

export const formulaHelpers = source`
/** What a formula reads. Its schema has passed, and a formula that fails anyway is reported as an issue. */
type LooseValue = any;

/** Skips the formula that reads an absent or null field. */
function needed<Field>(field: Field): NonNullable<Field> {
  if (field == null) throw Symbol.for("absent field");
  return field;
}

/** Undefined where the formula is skipped, or fails. */
function workOut<Result>(formula: () => Result, ctx: z.RefinementCtx, path: string[] = []): Result | undefined {
  try {
    const result = formula();
    if (Number.isNaN(result)) throw new RangeError("not a number");
    return result;
  } catch (error) {
    return error === Symbol.for("absent field") ? undefined : refuse(ctx, "The formula could not be worked out.", path);
  }
}

function meets(test: (value: LooseValue) => unknown, message: string, path: string[] = []): ValueRule {
  return (value, ctx) => {
    const verdict = value === null ? undefined : workOut(() => test(value), ctx, path);
    if (verdict !== undefined && verdict !== true) refuse(ctx, message, path);
  };
}

function convertWith(formula: (value: LooseValue) => unknown): InputStep {
  return (value, ctx) => {
    const result = value === undefined ? undefined : workOut(() => formula(value), ctx);
    return result === undefined ? value : result;
  };
}

function computed<Name extends string, Result>(name: Name, formula: (data: LooseValue) => Result) {
  return <Data extends object>(data: Data, ctx: z.RefinementCtx) => {
    const result = workOut(() => formula(data), ctx, [name]);
    return (result === undefined ? data : { ...data, [name]: result }) as Data & { [Key in Name]?: Result };
  };
}

function itemsOf(container: LooseValue): LooseValue[] {
  if (Array.isArray(container)) return container;
  if (!isObject(container)) throw new TypeError("not a list");
  return Object.keys(container);
}

function itemOf(container: unknown, key: string | number): LooseValue {
  const item = Number(key) < 0 && Array.isArray(container) ? undefined : entryOf(container, key);
  if (item === undefined) throw new RangeError("no such item");
  return item;
}

/** An item that settles the answer outweighs one on which the test fails. */
function holdsForSome(container: unknown, test: (item: LooseValue) => unknown): boolean {
  const failures: unknown[] = [];
  for (const item of itemsOf(container)) {
    try {
      if (test(item)) return true;
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
  return false;
}

function holdsForAll(container: unknown, test: (item: LooseValue) => unknown): boolean {
  return !holdsForSome(container, (item) => !test(item));
}

function isIn(value: unknown, container: unknown): boolean {
  return itemsOf(container).some((item) => isSame(item, value));
}

function orderOf(left: LooseValue, right: LooseValue): number {
  if (jsonTypeOf(left) !== jsonTypeOf(right) || typeof left === "object") throw new TypeError("no order");
  return left < right ? -1 : left > right ? 1 : 0;
}

function numberIn(value: unknown): number {
  if (jsonTypeOf(value) !== "number") throw new TypeError("not a number");
  return value as number;
}

function numberFrom(value: unknown): number {
  const number = typeof value === "string" && isDecimal(value.trim()) ? Number(value) : value;
  return numberIn(needed(number));
}

function numbersIn(list: unknown[]): number[] {
  needed(list[0]);
  return list.map((item) => numberIn(needed(item)));
}

/** Arithmetic is done in decimals, so that 0.1 + 0.2 is 0.3, as on paper. */
function plus(left: number, right: number): number {
  const [a, b, places] = aligned(numberIn(left), numberIn(right));
  return Number(\`\${a + b}e-\${places}\`);
}

function minus(left: number, right: number): number {
  return plus(left, -numberIn(right));
}

function times(left: number, right: number): number {
  const [a, b, places] = aligned(numberIn(left), numberIn(right));
  return Number(\`\${a * b}e-\${2 * places}\`);
}

function divided(left: number, right: number): number {
  const [a, b] = aligned(numberIn(left), numberIn(right));
  return a % b === 0n ? Number(a / b) : Number(a) / Number(b);
}

function remainderOf(left: number, right: number): number {
  const [a, b, places] = aligned(numberIn(left), numberIn(right));
  return Number(\`\${a % b}e-\${places}\`);
}

function sumOf(list: unknown[]): number {
  return list.reduce((sum: number, item) => plus(sum, needed(item) as number), 0);
}

/** A half goes away from zero. */
function rounded(number: number, places = 0): number {
  const [digits, scale] = decimalOf(numberIn(number));
  if (scale <= places) return number;
  const step = 10n ** BigInt(scale - places);
  return Number(\`\${(digits + (digits < 0n ? -step : step) / 2n) / step}e\${-places}\`);
}

function joined(left: LooseValue, right: LooseValue): LooseValue {
  if (typeof left === "string" && typeof right === "string") return left + right;
  return Array.isArray(left) && Array.isArray(right) ? [...left, ...right] : plus(left, right);
}

function substringOf(text: string, start: number, end = text.length): string {
  if (start < 0 || start > end || end > text.length) throw new RangeError("out of range");
  return text.slice(start, end);
}

function lowerAscii(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

function upperAscii(text: string): string {
  return text.replace(/[a-z]/g, (letter) => letter.toUpperCase());
}
`;
