import {
  type DocumentEdit,
  type Finding,
  isJsonObject,
  type JsonType,
  type JsonValue,
  numberFromText,
  type Path,
  type QuickFix,
  subschemaMapKeywords,
  valueAt,
} from '@covenant/contract';
import { listValues, quote } from '../errors/wording.ts';
import type { Issue } from '../model.ts';

type Explanation = Pick<Finding, 'msg' | 'path' | 'fix' | 'onKey'>;

interface Slip {
  readonly issue: Issue;
  readonly schema: JsonValue;
  /** In the document. */
  readonly path: Path;
  /** The nearest key above the value, and whether that is a keyword rather than a name that the author chose. */
  readonly key: string;
  readonly isKeyword: boolean;
}

const jsonTypes: readonly JsonType[] = ['string', 'integer', 'number', 'boolean', 'array', 'object', 'null'];

/** What people call the types in Python and SQL. */
const typeSynonyms: readonly (readonly [RegExp, JsonType])[] = [
  [/^(str|text|varchar|char)$/i, 'string'],
  [/^(int\d*|bigint|smallint|long)$/i, 'integer'],
  [/^(float\d*|double|decimal|numeric|real)$/i, 'number'],
  [/^bool$/i, 'boolean'],
  [/^(list|tuple|set)$/i, 'array'],
  [/^(dict|map|struct|record)$/i, 'object'],
  [/^(none|nil)$/i, 'null'],
];
const formatSynonyms: ReadonlyMap<string, string> = new Map([
  ...['date', 'date-time', 'time', 'uuid', 'email', 'uri'].map((name) => [name, name] as const),
  ['datetime', 'date-time'],
  ['timestamp', 'date-time'],
  ['url', 'uri'],
]);

function setTo(path: Path, value: JsonValue): QuickFix {
  return { title: `Change to ${quote(value)}`, edits: [{ op: 'set', path, value }] };
}

function unknownType({ issue: { input, ctx, type }, path, key, isKeyword }: Slip): Explanation | undefined {
  if (!isKeyword || key !== 'type' || type === 'unique_items' || type === 'too_short') return undefined;
  if (input === null) {
    return { path, msg: 'The type is empty. For the null type, write "null" in quotes.', fix: setTo(path, 'null') };
  }
  if (typeof input !== 'string') return { path, msg: `A type is one of ${listValues(jsonTypes)}, or a list of them.` };
  const format = path.at(-1) === 'type' ? formatSynonyms.get(input.toLowerCase()) : undefined;
  if (format) {
    const edits: DocumentEdit[] = [
      { op: 'set', path, value: 'string' },
      { op: 'set', path: [...path.slice(0, -1), 'format'], value: format, after: 'type' },
    ];
    const fix = { title: `Use text with the format ${format}`, edits };
    return { path, msg: `${quote(input)} is not a type. Use "string" with the format "${format}".`, fix };
  }
  const meant = typeSynonyms.find(([names]) => names.test(input))?.[1] ?? (ctx?.suggestion as string | undefined);
  if (!meant) return { path, msg: `${quote(input)} is not a type. Use ${listValues(jsonTypes)}.` };
  return { path, msg: `${quote(input)} is not a type. Did you mean "${meant}"?`, fix: setTo(path, meant) };
}

function requiredAsFlag({ issue: { input, loc }, schema, path, key, isKeyword }: Slip): Explanation | undefined {
  if (!isKeyword || key !== 'required' || typeof input !== 'boolean' || loc.at(-1) !== key) return undefined;
  const msg = '"required" is a list of field names, written on the object that has the fields.';
  const edits: DocumentEdit[] = [{ op: 'remove', path }];
  if (!input) return { path, msg, fix: { title: 'Remove it', edits } };
  if (loc.at(-3) !== 'properties') return { path, msg };
  const name = String(loc.at(-2));
  const listed = valueAt(schema, [...loc.slice(0, -3), 'required']);
  const list = [...path.slice(0, -3), 'required'];
  if (!Array.isArray(listed)) edits.push({ op: 'set', path: list, value: [name] });
  else if (!listed.includes(name)) edits.push({ op: 'insert', path: [...list, listed.length], value: name });
  return { path, msg, fix: { title: `List ${quote(name)} in the object's "required"`, edits } };
}

function olderSpelling({ issue: { input, loc }, schema, path, key, isKeyword }: Slip): Explanation | undefined {
  if (!isKeyword || loc.at(-1) !== key) return undefined;
  if (key === 'items' && Array.isArray(input) && input.length > 0 && input.every(isJsonObject)) {
    const fix: QuickFix = { title: 'Rename to prefixItems', edits: [{ op: 'rename', path, to: 'prefixItems' }] };
    return {
      path,
      onKey: true,
      msg: '"items" is one schema for every item. A schema for each position goes in "prefixItems".',
      fix,
    };
  }
  if ((key !== 'exclusiveMinimum' && key !== 'exclusiveMaximum') || typeof input !== 'boolean') return undefined;
  const inclusive = key === 'exclusiveMinimum' ? 'minimum' : 'maximum';
  const limit = valueAt(schema, [...loc.slice(0, -1), inclusive]);
  const msg = `"${key}" is the limit itself, as a number. Only draft 4 takes true or false.`;
  if (!input || limit === undefined) return { path, msg, fix: { title: 'Remove it', edits: [{ op: 'remove', path }] } };
  const edits: DocumentEdit[] = [
    ...setTo(path, limit).edits,
    { op: 'remove', path: [...path.slice(0, -1), inclusive] },
  ];
  return { path, msg, fix: { title: `Change to ${key}: ${limit}`, edits } };
}

function notASchema({ issue: { input, type }, path, key }: Slip): Explanation | undefined {
  if (type !== 'model_type') return undefined;
  const isType = jsonTypes.some((name) => name === input);
  const msg = `${quote(key)} must be a schema, such as { type: ${isType ? input : 'string'} }.`;
  if (isType) return { path, msg, fix: setTo(path, { type: String(input) }) };
  return input === null ? { path, msg: `${msg} For any value, write {}.`, fix: setTo(path, {}) } : { path, msg };
}

function anyFault({ issue: { input, ctx, msg, type, loc }, path, key }: Slip): Explanation {
  if (type === 'missing') {
    const given = String(ctx?.required_by);
    return { path: [...path.slice(0, -1), given], onKey: true, msg: `${quote(given)} needs ${quote(key)} beside it.` };
  }
  const subject = typeof loc.at(-1) === 'number' ? `An entry of ${quote(key)}` : `The value of ${quote(key)}`;
  const repaired = type === 'unique_items' ? [...new Set(input as JsonValue[])] : retyped(input, ctx?.types);
  return {
    path,
    msg: `${subject} is not valid. ${msg}`,
    ...(repaired !== undefined && { fix: setTo(path, repaired) }),
  };
}

/** The same value in the type that was wanted, where that is plain. */
function retyped(input: unknown, wanted: unknown): JsonValue | undefined {
  if (!Array.isArray(wanted) || typeof input === 'object') return undefined;
  const text = String(input);
  if (wanted.includes('number') ? /^-?\d+(\.\d+)?$/.test(text) : wanted.includes('integer') && /^\d+$/.test(text)) {
    return numberFromText(text);
  }
  if (wanted.includes('boolean') && /^(true|false|yes|no)$/i.test(text)) return /^[ty]/i.test(text);
  if (wanted.includes('string')) return text;
  return wanted.includes('array') && typeof input === 'string' ? input.split(/\s*,\s*/) : undefined;
}

/** Words a fault against the meta-schema for the author of the contract, with a fix where one is obvious. */
export function explainMetaIssue(issue: Issue, schema: JsonValue, schemaPath: Path): Explanation {
  let key = 'schema';
  let isKeyword = false;
  for (const step of issue.loc) {
    if (typeof step === 'number') continue;
    isKeyword = !(isKeyword && subschemaMapKeywords.has(key));
    key = step;
  }
  const slip = { issue, schema, path: [...schemaPath, ...issue.loc], key, isKeyword };
  return unknownType(slip) ?? requiredAsFlag(slip) ?? olderSpelling(slip) ?? notASchema(slip) ?? anyFault(slip);
}
