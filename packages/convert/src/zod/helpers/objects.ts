import { source } from '../../blueprint/helper-library.ts';

export const objectHelpers = source`
function onObject(change: (object: Record<string, unknown>, ctx: z.RefinementCtx) => unknown): InputStep {
  return (value, ctx) => (isObject(value) ? change(value, ctx) : value);
}

/** Keeps Zod from taking what every object inherits, such as its constructor, for a field. */
function ownKeysOnly(): InputStep {
  return onObject((object) => Object.assign(Object.create(null), object));
}

function withoutKeys(...names: string[]): InputStep {
  return onObject((object) => Object.fromEntries(Object.entries(object).filter(([key]) => !names.includes(key))));
}

function entryOf(container: unknown, key: string | number): LooseValue {
  if (Array.isArray(container)) return typeof key === "number" ? container.at(key) : undefined;
  return isObject(container) && Object.hasOwn(container, key) ? container[key] : undefined;
}

/** Puts each field under its own name. It is looked for under the names, or along the paths, that are listed for it. */
function withAliases(aliases: Record<string, (string | (string | number)[])[]>, { keep = [] }: { keep?: string[] } = {}): InputStep {
  return onObject((object) => {
    const spent = new Set(Object.keys(aliases));
    const found = Object.entries(aliases).flatMap(([name, sources]) => {
      const valueAt = (path: (string | number)[]) => path.reduce<unknown>(entryOf, object);
      const path = sources.map((each) => [each].flat()).find((each) => valueAt(each) !== undefined);
      if (path && !keep.includes(String(path[0]))) spent.add(String(path[0]));
      return path ? [[name, valueAt(path)]] : [];
    });
    return Object.fromEntries([...Object.entries(object).filter(([key]) => !spent.has(key)), ...found]);
  });
}

function recoverField(name: string, schema: z.ZodType, { fallback }: { fallback?: unknown } = {}): InputStep {
  return onObject((object) => {
    const { [name]: given, ...others } = object;
    if (given === undefined || passes(schema, given)) return object;
    return fallback === undefined ? others : { ...others, [name]: fallback };
  });
}

function hasKeys(names: string[], { beside }: { beside?: string } = {}): ValueRule {
  return onObject((object, ctx) => {
    if (beside !== undefined && !Object.hasOwn(object, beside)) return;
    for (const name of names) if (!Object.hasOwn(object, name)) refuse(ctx, "Is required.", [name]);
  });
}

function ifPresent(name: string, schema: z.ZodType): ValueRule {
  return onObject((object, ctx) => {
    if (Object.hasOwn(object, name)) parseAt(schema, object, ctx);
  });
}

function propertyNames(schema: z.ZodType): ValueRule {
  return onObject((object, ctx) => {
    for (const key of Object.keys(object)) parseAt(schema, key, ctx, key);
  });
}

/** Applies a schema to some of the items of a list, or of the values of an object. */
function onEntries(schema: z.ZodType, picks: (key: string | number, container: object) => boolean): InputStep {
  return (value, ctx) => {
    const parse = (item: unknown, key: string | number) => (picks(key, value as object) ? parseAt(schema, item, ctx, key) : item);
    if (Array.isArray(value)) return value.map(parse);
    return isObject(value) ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, parse(item, key)])) : value;
  };
}

function keysMatching(pattern: RegExp, schema: z.ZodType, { declared = [] }: { declared?: string[] } = {}): InputStep {
  return onEntries(schema, (key) => typeof key === "string" && pattern.test(key) && !declared.includes(key));
}

type EntryTest = (key: string | number, container: object) => boolean;

/** The entries that other keywords see to, while the value meets the conditions that lead to those keywords. */
function evaluated(
  reach: {
    everything?: boolean;
    names?: string[];
    patterns?: RegExp[];
    first?: number;
    matching?: z.ZodType[];
    given?: z.ZodType[];
    unless?: z.ZodType[];
    present?: string[];
  } = {},
): EntryTest {
  const { everything, names = [], patterns = [], first = 0, matching = [], given = [], unless = [], present = [] } = reach;
  return (key, container) => {
    const isReached =
      typeof key === "number"
        ? key < first || matching.some((schema) => passes(schema, entryOf(container, key)))
        : names.includes(key) || patterns.some((pattern) => pattern.test(key));
    return (
      (everything || isReached) &&
      present.every((name) => Object.hasOwn(container, name)) &&
      given.every((schema) => passes(schema, container)) &&
      !unless.some((schema) => passes(schema, container))
    );
  };
}

function otherEntries(schema: z.ZodType, ...exceptions: EntryTest[]): InputStep {
  return onEntries(schema, (key, container) => !exceptions.some((covers) => covers(key, container)));
}

function onlyKeys(isDeclared: EntryTest): ValueRule {
  return otherEntries(z.never("Is not a known field."), isDeclared);
}

function keepKeys(isDeclared: EntryTest): InputStep {
  return onObject((object) => Object.fromEntries(Object.entries(object).filter(([key]) => isDeclared(key, object))));
}
`;
