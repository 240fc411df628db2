import type { JsonObject, JsonValue } from '@covenant/contract';
import { type DraftField, defined, listOf, objectOf, textOf, unlessEmpty } from '../drafting/schemas.ts';
import { readType, withOptions } from './annotations.ts';
import { isOfType, withSettings } from './constraints.ts';
import { type Context, lose, type Options } from './context.ts';
import { optionsOfMarker } from './metadata.ts';
import { type Assignment, type Expression, noArguments, quoted } from './syntax.ts';
import { constantOf, type Written } from './values.ts';

const knownOptions = new Set(
  `alias alias_priority allow_mutation compare default default_factory deprecated description example examples exclude
  fail_fast frozen hash index init init_var json_schema_extra kw_only metadata nullable repr serialization_alias title
  union_mode validate_default validation_alias`.split(/\s+/),
);
const freshDefaults = new Map(Object.entries({ now: 'now', utcnow: 'now', today: 'today', uuid4: 'uuid' }));
const emptyValues = new Map<string, JsonValue>(Object.entries({ str: '', int: 0, float: 0, bool: false }));

export function readField({ name, annotation, value, docstring }: Assignment, context: Context): DraftField {
  const written = value && { expression: value, scope: context.scope };
  const given = written ? (optionsOfMarker(written) ?? new Map([['default', written]])) : new Map();
  const { schema, options } = withOptions(annotation ? readType(annotation, context) : { schema: {} }, given, context);
  for (const [option, { expression }] of options)
    if (!knownOptions.has(option)) lose(context, `The option ${option}=${quoted(expression)} is not carried over.`);

  const constant = (option: string): JsonValue | undefined => {
    const held = options.get(option);
    const found = held && constantOf(held);
    if (held && found === undefined)
      lose(context, `The option ${option}=${quoted(held.expression)} is not carried over.`);
    return found ?? undefined;
  };
  // Version 1 lets a field that allows None be absent.
  const fallback =
    defaultOf(options, schema, context) ?? (context.scope.isVersion1 ? impliedDefault(schema) : undefined);
  const extra = objectOf(constant('json_schema_extra'));
  const outputName = textOf(constant('serialization_alias') ?? constant('alias'));
  const field = defined({
    title: textOf(constant('title')),
    description: textOf(constant('description')) ?? docstring,
    ...schema,
    ...fallback,
    examples: examplesOf({ ...extra, ...defined({ example: constant('example'), examples: constant('examples') }) }),
    deprecated: constant('deprecated') ? true : undefined,
    'x-aliases': aliasesOf(options.get('validation_alias') ?? options.get('alias'), context),
    'x-serialization-alias': outputName === name ? undefined : outputName,
    'x-exclude': constant('exclude') === true || undefined,
    'x-classification': textOf(extra['x-classification']),
  });
  const isChecked = constant('validate_default') === true;
  return { name, schema: isChecked ? withSettings(field, { validate_default: true }) : field, required: !fallback };
}

export function examplesOf({ example, examples }: JsonObject): JsonValue[] | undefined {
  return unlessEmpty(example === undefined ? listOf(examples) : [example]);
}

function impliedDefault(schema: JsonObject): JsonObject | undefined {
  const allowsNull = [schema, ...listOf(schema.anyOf)].some((branch) => isOfType(objectOf(branch), 'null'));
  return allowsNull ? { default: null } : undefined;
}

/** Undefined for a required field, and empty for one whose default is not known. */
function defaultOf(options: Options, schema: JsonObject, context: Context): JsonObject | undefined {
  const factory = options.get('default_factory');
  const written = factory ? { ...factory, expression: resultOf(factory.expression) } : options.get('default');
  if (!written || written.expression.kind === 'ellipsis') return undefined;
  const name = written.scope.libraryName(written.expression);
  const fresh = written.expression.kind === 'call' && freshDefaults.get(name);
  if (fresh) return { 'x-default': fresh };
  const value =
    factory?.expression.kind === 'name' && emptyValues.has(name) ? emptyValues.get(name) : constantOf(written);
  if (value === undefined) {
    lose(context, `The default ${quoted(written.expression)} is code. The field is optional, with no default.`);
    return {};
  }
  return { default: schema.format === 'decimal' && typeof value === 'number' ? String(value) : value };
}

/** What calling a factory comes to. */
function resultOf(factory: Expression): Expression {
  if (factory.kind !== 'lambda') return { kind: 'call', target: factory, ...noArguments, source: factory.source };
  const { result } = factory;
  const [inner] = result.kind === 'call' && result.target.source === 'str' ? result.items : [];
  return inner?.kind === 'call' && inner.source.endsWith('uuid4()') ? inner : result;
}

function aliasesOf(alias: Written | undefined, context: Context): JsonValue[] | undefined {
  if (!alias || constantOf(alias) === null) return undefined;
  const { expression, scope } = alias;
  const argumentsOf = (call: Expression, name: string): readonly Expression[] | undefined =>
    call.kind === 'call' && scope.libraryName(call) === name ? call.items : undefined;
  const aliases = (argumentsOf(expression, 'AliasChoices') ?? [expression]).map((choice) => {
    const steps = argumentsOf(choice, 'AliasPath');
    return constantOf({ expression: steps ? { kind: 'list', items: steps, source: '' } : choice, scope });
  });
  if (aliases.every((found) => found !== undefined)) return aliases;
  lose(context, `The alias ${quoted(expression)} is code, and is not carried over.`);
  return undefined;
}
