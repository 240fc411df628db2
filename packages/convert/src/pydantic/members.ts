import type { Declarations } from '../blueprint/declarations.ts';
import { innermost, type RecordBody, type Value } from '../blueprint/value.ts';
import { NameScope, snakeCase } from '../naming.ts';
import { importableNames, pydanticHelpers } from './helpers/library.ts';
import { isIdentifier } from './syntax.ts';

const builtins = 'bool dict float int list str tuple property'.split(' ');
const ofBaseModel = `Config construct copy dict from_orm json parse_file parse_obj parse_raw schema schema_json
  update_forward_refs validate mro register`.split(/\s+/);
const modelMethod =
  /^model_(?:computed_fields|config|construct|copy|dump|extra|fields|json_schema|parametrized_name|post_init|rebuild|validate)/;

/** What a class body may read, and what a field of the same name would hide from the fields after it. */
const unavailable = new Set([...builtins, ...ofBaseModel, ...importableNames, ...pydanticHelpers.names]);
// Only the lax conversions name these in a class body, and fields are often called so.
const timeTypes = new Set(['date', 'time', 'datetime', 'timezone', 'calendar']);

/** Whether the value is written as a model class. An object that names no field is a dict. */
export function isClass({ body }: Value): boolean {
  return (
    body.kind === 'record' &&
    (body.members.length + body.computed.length + body.checks.length > 0 || body.extra === 'forbid')
  );
}

/** The Python type that stands for text in a format, where it is dumped as the same text. */
export function nativeTextType(value: Value): string | undefined {
  const { body, isTest, conversions } = value;
  if (body.kind !== 'string' || isTest || body.limits.length > 0) return undefined;
  if (body.format === 'uuid' && conversions.at(-1)?.name === 'coerce_to_uuid') return 'UUID';
  return body.format === 'date' ? 'IsoDate' : body.format === 'date-time' ? 'IsoDateTime' : undefined;
}

/** Whether the attribute holds the JSON value itself, as opposed to a model, a date or a secret. */
export function holdsPlainValue(value: Value): boolean {
  const inner = innermost(value);
  return /^(?:string|integer|number|boolean|constants)$/.test(inner.body.kind) && nativeTextType(inner) === undefined;
}

const knownAttributes = new WeakMap<RecordBody, Map<string, string>>();

/** The attribute of each field: its name wherever Python and Pydantic allow that. */
export function attributesOf(body: RecordBody, declarations: Declarations): Map<string, string> {
  const known = knownAttributes.get(body);
  if (known) return known;
  const readsTimes = body.members.some(({ value, fallback }) => fallback?.fresh || value.shape?.config.mode === 'lax');
  const isFree = (name: string): boolean =>
    isIdentifier(name) &&
    !name.startsWith('_') &&
    !modelMethod.test(name) &&
    !declarations.hasName(name) &&
    (!unavailable.has(name) || (timeTypes.has(name) && !readsTimes));
  const names = [...body.members, ...body.computed].map(({ name }) => name);
  const scope = new NameScope({ reserved: names, separator: '_' });
  const attributeOf = (name: string): string => {
    const plain = snakeCase(name, 'field').replace(/^model_/, (start) =>
      modelMethod.test(snakeCase(name)) ? `field_${start}` : start,
    );
    return scope.claim([plain, `${plain}_`].find((each) => isFree(each) && each !== name) ?? 'field_');
  };
  const attributes = new Map(names.map((name) => [name, isFree(name) ? name : attributeOf(name)]));
  knownAttributes.set(body, attributes);
  return attributes;
}
