import { source } from '../../blueprint/helper-library.ts';

export const coreHelpers = source`
/** Gives the value that takes the input's place, or nothing to leave it as it is. */
type InputStep = (value: unknown, ctx: z.RefinementCtx) => unknown;

type ValueRule = (value: unknown, ctx: z.RefinementCtx) => void;

type RuleOptions = { message?: string };

function refuse(ctx: z.RefinementCtx, message: string, path: PropertyKey[] = []): undefined {
  ctx.addIssue({ code: "custom", message, path });
}

function inTurn(...steps: InputStep[]): InputStep {
  return (input, ctx) => {
    let value = input;
    for (const step of steps) {
      if (value === undefined || ctx.issues.length > 0) break;
      const result = step(value, ctx);
      if (result !== undefined) value = result;
    }
    return value;
  };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function jsonTypeOf(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value === "bigint" ? "number" : typeof value;
}

/** Text that is the same for two values exactly when they are equal as JSON. */
function fingerprintOf(value: unknown): string {
  if (Array.isArray(value)) return \`[\${value.map(fingerprintOf)}]\`;
  if (!isObject(value)) return typeof value === "string" ? JSON.stringify(value) : String(value ?? null);
  const keys = Object.keys(value).sort();
  return \`{\${keys.map((key) => JSON.stringify(key) + fingerprintOf(value[key]))}}\`;
}

function isSame(left: unknown, right: unknown): boolean {
  return fingerprintOf(left) === fingerprintOf(right);
}

function passes(schema: z.ZodType, value: unknown): boolean {
  return schema.safeParse(value).success;
}

/** What the schema makes of a value. Its issues are reported under the path. */
function parseAt(schema: z.ZodType, value: unknown, ctx: z.RefinementCtx, ...path: PropertyKey[]): unknown {
  const result = schema.safeParse(value);
  for (const issue of result.error?.issues ?? []) refuse(ctx, issue.message, [...path, ...issue.path]);
  return result.data;
}

/** A number as the decimal that it is written as: its digits, and how many of them follow the point. */
function decimalOf(number: unknown): [digits: bigint, places: number] {
  const match = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,4}))?$/i.exec(String(number));
  if (!match) throw new RangeError("not a decimal number");
  const [, sign, whole, fraction = "", power = 0] = match;
  const digits = BigInt(\`\${sign}\${whole}\${fraction}\`);
  const places = fraction.length - Number(power);
  return places < 0 ? [digits * 10n ** BigInt(-places), 0] : [digits, places];
}

function aligned(left: unknown, right: unknown): [left: bigint, right: bigint, places: number] {
  const [[a, aPlaces], [b, bPlaces]] = [decimalOf(left), decimalOf(right)];
  const places = Math.max(aPlaces, bPlaces);
  return [a * 10n ** BigInt(places - aPlaces), b * 10n ** BigInt(places - bPlaces), places];
}

function isDecimal(text: string): boolean {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,4})?$/i.test(text);
}

function sizeOf(value: string | object): number {
  return typeof value === "string" ? [...value].length : Object.keys(value).length;
}
`;
