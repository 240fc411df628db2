import { source } from '../../blueprint/helper-library.ts';

export const ruleHelpers = source`
function valueRule(message: string, test: (value: unknown) => boolean): ValueRule {
  return (value, ctx) => (test(value) ? undefined : refuse(ctx, message));
}

type LimitOptions = RuleOptions & { threshold?: number | bigint };

function onlyAllow(allowed: unknown[], { message }: RuleOptions = {}): ValueRule {
  const known = allowed.map(fingerprintOf);
  return valueRule(message ?? \`Must be one of \${known.join(", ")}.\`, (value) => known.includes(fingerprintOf(value)));
}

function isUnique({ message = "Must not repeat an item." }: RuleOptions = {}): ValueRule {
  return valueRule(message, (value) => !Array.isArray(value) || new Set(value.map(fingerprintOf)).size === value.length);
}

function hasSize(value: unknown): value is string | object {
  return typeof value === "string" || (typeof value === "object" && value !== null);
}

function minLength({ threshold = 0, message = \`Must have a length of at least \${threshold}.\` }: LimitOptions): ValueRule {
  return valueRule(message, (value) => !hasSize(value) || sizeOf(value) >= threshold);
}

function maxLength({ threshold = 0, message = \`Must have a length of at most \${threshold}.\` }: LimitOptions): ValueRule {
  return valueRule(message, (value) => !hasSize(value) || sizeOf(value) <= threshold);
}

function matchesRegex(pattern: RegExp, { message = \`Must match \${pattern}.\` }: RuleOptions = {}): ValueRule {
  return textRule(message, (text) => pattern.test(text));
}

/** Compares a number, or decimal text, with every digit counted. */
function boundRule(threshold: number | bigint, message: string, test: (value: bigint, bound: bigint) => boolean): ValueRule {
  return valueRule(message, (value) => {
    if (typeof value === "object" || !isDecimal(String(value))) return true;
    const [left, right] = aligned(value, threshold);
    return test(left, right);
  });
}

function greaterThanOrEqualTo({ threshold = 0, message = \`Must be at least \${threshold}.\` }: LimitOptions): ValueRule {
  return boundRule(threshold, message, (value, bound) => value >= bound);
}

function lessThanOrEqualTo({ threshold = 0, message = \`Must be at most \${threshold}.\` }: LimitOptions): ValueRule {
  return boundRule(threshold, message, (value, bound) => value <= bound);
}

function isPositive({ threshold = 0, message = \`Must be more than \${threshold}.\` }: LimitOptions = {}): ValueRule {
  return boundRule(threshold, message, (value, bound) => value > bound);
}

/** Exact in decimals, where Zod's own check allows for rounding. */
function multipleOf(step: number | bigint): ValueRule {
  return boundRule(step, \`Must be a multiple of \${step}.\`, (value, unit) => value % unit === 0n);
}

function decimalDigits(options: RuleOptions & { maxDigits?: number; decimalPlaces?: number }): ValueRule {
  const { maxDigits = Infinity, decimalPlaces, message = "Has too many digits." } = options;
  return valueRule(message, (value) => {
    if (typeof value !== "string" && jsonTypeOf(value) !== "number") return true;
    if (!isDecimal(String(value))) return false;
    let [digits, places] = decimalOf(value);
    for (; places > 0 && digits % 10n === 0n; places--) digits /= 10n;
    const whole = Math.max(0, String(digits).replace(/^-|^0$/, "").length - places);
    return places <= (decimalPlaces ?? places) && whole + (decimalPlaces ?? places) <= maxDigits;
  });
}

/** An integer of any size. */
function wideInteger() {
  return z.union([z.number().refine(Number.isInteger, "Must be a whole number."), z.bigint()]);
}

function otherThan(...types: string[]) {
  return z.unknown().refine((value) => value !== undefined && !types.includes(jsonTypeOf(value)), { abort: true });
}

function anyOf(...schemas: z.ZodType[]): ValueRule {
  return valueRule("Must fit one of the alternatives.", (value) => schemas.some((schema) => passes(schema, value)));
}

function oneOf(...schemas: z.ZodType[]): ValueRule {
  const countFor = (value: unknown) => schemas.filter((schema) => passes(schema, value)).length;
  return valueRule("Must fit exactly one of the alternatives.", (value) => countFor(value) === 1);
}

function noneOf(schema: z.ZodType): ValueRule {
  return valueRule("Is a value that is ruled out.", (value) => !passes(schema, value));
}

function when(test: z.ZodType, { then, otherwise }: { then?: z.ZodType; otherwise?: z.ZodType }): ValueRule {
  return (value, ctx) => {
    const branch = passes(test, value) ? then : otherwise;
    if (branch) parseAt(branch, value, ctx);
  };
}

function conditional<Then extends z.ZodType, Else extends z.ZodType>(test: z.ZodType, then: Then, otherwise: Else) {
  return z.transform((value, ctx) => parseAt(passes(test, value) ? then : otherwise, value, ctx) as z.output<Then | Else>);
}

/** Whether nothing in the input had to change its type. */
function keepsTypes(input: unknown, output: unknown): boolean {
  if (jsonTypeOf(input) !== jsonTypeOf(output)) return false;
  if (typeof input !== "object" || input === null) return true;
  const kept = new Map(Object.entries(output as object));
  return Object.entries(input).every(([key, item]) => !kept.has(key) || keepsTypes(item, kept.get(key)));
}

/** A union in which a branch that needs no conversion wins, and then the one that knows the most fields. */
function bestOf<const Branches extends readonly z.ZodType[]>(
  branches: Branches,
  { fields = [], exclusive = false }: { fields?: string[][]; exclusive?: boolean } = {},
) {
  return z.transform((value, ctx) => {
    const passing = branches.flatMap((branch, index) => {
      const { success, data } = branch.safeParse(value);
      const known = fields[index]?.filter((name) => isObject(value) && Object.hasOwn(value, name)).length ?? 0;
      return success ? [{ data, known }] : [];
    });
    const unconverted = passing.filter(({ data }) => keepsTypes(value, data));
    const [best] = (unconverted.length > 0 ? unconverted : passing).sort((left, right) => right.known - left.known);
    if (!best) refuse(ctx, "Must fit one of the alternatives.");
    if (exclusive && unconverted.length > 1) refuse(ctx, "Must fit exactly one of the alternatives.");
    return best?.data as z.output<Branches[number]>;
  });
}

function containsItems(schema: z.ZodType, { least = 1, most = Infinity } = {}): ValueRule {
  return (value, ctx) => {
    if (!Array.isArray(value)) return;
    const count = value.filter((item) => passes(schema, item)).length;
    if (count < least) refuse(ctx, \`Must have at least \${least} of the items that it is asked to contain.\`);
    if (count > most) refuse(ctx, \`Must have at most \${most} of the items that it is asked to contain.\`);
  };
}

function recoverItems(schema: z.ZodType, { fallback, first = 0 }: { fallback?: unknown; first?: number } = {}): InputStep {
  const replacement = fallback === undefined ? [] : [fallback];
  return (value) =>
    Array.isArray(value) ? value.flatMap((item, index) => (index < first || passes(schema, item) ? [item] : replacement)) : value;
}
`;
