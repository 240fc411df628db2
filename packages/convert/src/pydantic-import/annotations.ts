import { defaultConfig, type JsonObject, type JsonValue, typeOfValue } from '@covenant/contract';
import { defined, textOf, unlessEmpty } from '../drafting/schemas.ts';
import { kindOf } from './classes.ts';
import { constrain, isConstraint, withSettings } from './constraints.ts';
import { containers, discriminated, tupleOf, unionOf } from './containers.ts';
import { type Context, lose, type Options } from './context.ts';
import { optionsOfKeywords, optionsOfMetadata } from './metadata.ts';
import { parseReference } from './parse-module.ts';
import { plainTypes, uncheckedText } from './plain-types.ts';
import type { Variable } from './scope.ts';
import { type Expression, noArguments, quoted } from './syntax.ts';
import { constantOf } from './values.ts';

/** A type, with the options of its `Annotated` that are about a field rather than its values. */
export interface Typed {
  readonly schema: JsonObject;
  readonly options?: Options;
}

export function schemaOfType(expression: Expression, context: Context): JsonObject {
  return readType(expression, context).schema;
}

/** The type after the options that limit its values. The others are handed on. */
export function withOptions(typed: Typed, options: Options, context: Context): Required<Typed> {
  let schema = constrain(typed.schema, options, context);
  const tag = options.get('discriminator');
  const propertyName = tag && textOf(constantOf(tag));
  if (propertyName) schema = discriminated(schema, propertyName);
  else if (tag) lose(context, `${quoted(tag.expression)} picks the branch in code. Any branch that fits is accepted.`);
  const others = [...options].filter(([name]) => !isConstraint(name) && name !== 'discriminator');
  return { schema, options: new Map([...(typed.options ?? []), ...others]) };
}

export function readType(expression: Expression, context: Context): Typed {
  if (expression.kind === 'constant' && expression.value === null) return { schema: { type: 'null' } };
  if (expression.kind === 'constant' && typeof expression.value === 'string')
    return readType(parseReference(expression.value), context);
  if (expression.kind === 'operation' && expression.operator === '|')
    return { schema: unionOf(expression.operands.map((operand) => schemaOfType(operand, context))) };
  const bound = expression.kind === 'name' && context.typeArguments.get(expression.source);
  if (bound) return { schema: bound };

  const meaning = context.scope.meaningOf(expression);
  const items = expression.kind === 'subscript' || expression.kind === 'call' ? expression.items : [];
  const held = (): JsonObject[] => items.map((item) => schemaOfType(item, context));
  if (meaning.kind === 'variable' && expression.kind !== 'call') return readAlias(meaning, held(), context);
  const kind = meaning.kind === 'class' && expression.kind !== 'call' && kindOf(meaning);
  if (meaning.kind === 'class' && kind) {
    const reference = context.refer(meaning, held());
    return { schema: kind === 'enum' ? asWritten(reference, context) : reference };
  }
  const typed = meaning.kind === 'library' ? readLibraryType(meaning.name, expression, items, context) : undefined;
  if (typed) return typed;
  const cause = meaning.kind === 'class' ? 'is neither a model nor an enum' : 'is not known';
  lose(context, `The type ${quoted(expression)} ${cause}, so any value is accepted.`);
  return { schema: {} };
}

function readLibraryType(
  name: string,
  expression: Expression,
  items: readonly Expression[],
  context: Context,
): Typed | undefined {
  const [first, second] = items;
  const { keywords } = expression.kind === 'call' ? expression : noArguments;
  const held = (types: readonly Expression[]): JsonObject[] => types.map((type) => schemaOfType(type, context));
  switch (name) {
    case 'Annotated':
      return first && withOptions(readType(first, context), optionsOfMetadata(items.slice(1), context), context);
    case 'Literal':
      return readLiteral(items, context);
    case 'Self':
      return { schema: context.self };
    case 'NewType':
    case 'TypeAliasType':
      return second && readType(second, context);
    case 'ForwardRef':
      return first && readType(first, context);
    case 'TypeVar': {
      const limits = [...items.slice(1), keywords.get('bound') ?? []].flat();
      return { schema: limits.length > 0 ? unionOf(held(limits)) : {} };
    }
    case 'tuple':
    case 'Tuple':
      if (!first || second?.kind === 'ellipsis')
        return { schema: defined({ type: 'array', items: first && unlessEmpty(schemaOfType(first, context)) }) };
      return { schema: tupleOf(held(first.kind === 'list' ? first.items : items)) };
  }
  if (uncheckedText.has(name)) {
    lose(context, `What ${name} checks is not carried over, so any text is accepted.`);
    return { schema: { type: 'string' } };
  }
  const plain = plainTypes.get(name);
  const itemType = keywords.get('item_type');
  const schema = plain ? inModel(plain, context) : containers.get(name)?.(held(itemType ? [itemType] : items), context);
  const limits = new Map([...keywords].filter(([keyword]) => keyword !== 'item_type'));
  return schema && withOptions({ schema }, optionsOfKeywords(limits, context.scope), context);
}

/** A model's settings for text and strictness mean less in Pydantic than in a contract, where a date is text too. */
function inModel(schema: JsonObject, context: Context): JsonObject {
  const format = String(schema.format);
  if (!schema.format || format === 'email') return schema;
  const kept = asWritten(schema, context);
  if (context.settings.mode !== 'strict' || !/^(?:date-time|time|duration|decimal|uuid)$/.test(format)) return kept;
  if (format !== 'decimal' && format !== 'uuid')
    lose(context, 'The field stays lax, so that it reads all the text that Pydantic does. It also accepts a number.');
  return withSettings(kept, { mode: 'lax' });
}

function asWritten(schema: JsonObject, { settings }: Context): JsonObject {
  const undone = Object.entries(defaultConfig).filter(
    ([name, value]) => name.startsWith('str_') && (settings[name] ?? value) !== value,
  );
  return undone.length > 0 ? withSettings(schema, Object.fromEntries(undone)) : schema;
}

function readLiteral(items: readonly Expression[], context: Context): Typed | undefined {
  const values = items.map((expression) => constantOf({ expression, scope: context.scope }));
  if (!values.every((value) => value !== undefined)) return undefined;
  const schema = choicesOf(values);
  // Unlike an enum of numbers, a literal does not read "1" as 1.
  const isText = values.every((value) => value === null || typeof value === 'string');
  const exact = isText || context.settings.mode === 'strict' ? schema : withSettings(schema, { mode: 'strict' });
  return { schema: asWritten(exact, context) };
}

export function choicesOf(values: readonly JsonValue[]): JsonObject {
  const choices = [...new Set(values)];
  const [type, ...otherTypes] = new Set(choices.map(typeOfValue));
  return defined({
    type: otherTypes.length === 0 ? type : undefined,
    ...(choices.length === 1 ? { const: choices[0] } : { enum: choices }),
  });
}

/** An alias is written out where it is used, unless it holds itself. */
function readAlias(alias: Variable, given: readonly JsonObject[], context: Context): Typed {
  if (context.openAliases.includes(alias)) return { schema: context.refer(alias, given) };
  const parameters = alias.syntax.typeParameters ?? typeVariablesIn(alias.value, alias.scope);
  const isVariable = alias.scope.libraryName(alias.value) === 'TypeVar';
  const bound = parameters.flatMap((name, index) => (given[index] ? [[name, given[index]] as const] : []));
  const unbound = (alias.syntax.typeParameters ?? []).map((name) => [name, {}] as const);
  return readType(alias.value, {
    ...context,
    scope: alias.scope,
    typeArguments: new Map(isVariable ? [] : [...unbound, ...bound]),
    openAliases: [...context.openAliases, alias],
  });
}

export function schemaOfAlias(alias: Variable, given: readonly JsonObject[], context: Context): JsonObject {
  return readAlias(alias, given, context).schema;
}

/** In the order in which they first stand, which is the order of a generic type's arguments. */
export function typeVariablesIn(expression: Expression, scope: Context['scope']): string[] {
  if (expression.kind === 'subscript' || expression.kind === 'operation') {
    const parts = expression.kind === 'subscript' ? expression.items : expression.operands;
    return [...new Set(parts.flatMap((part) => typeVariablesIn(part, scope)))];
  }
  const meaning = scope.meaningOf(expression);
  const isVariable = meaning.kind === 'variable' && meaning.scope.libraryName(meaning.value) === 'TypeVar';
  return isVariable ? [expression.source] : [];
}
