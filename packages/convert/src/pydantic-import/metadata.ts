import { type Context, lose, type Options } from './context.ts';
import type { Scope } from './scope.ts';
import { type Expression, quoted } from './syntax.ts';
import type { Written } from './values.ts';

/** What may stand in `Annotated`, with the options that its positional arguments are. */
const markers = new Map<string, readonly string[]>(
  Object.entries({
    Field: ['default'],
    field: [],
    StringConstraints: [],
    Interval: [],
    Gt: ['gt'],
    Ge: ['ge'],
    Lt: ['lt'],
    Le: ['le'],
    MultipleOf: ['multiple_of'],
    MinLen: ['min_length'],
    MaxLen: ['max_length'],
    Len: ['min_length', 'max_length'],
    Strict: ['strict'],
    AllowInfNan: ['allow_inf_nan'],
    Discriminator: ['discriminator'],
    Doc: ['description'],
  }),
);
const onByDefault = new Set(['Strict', 'AllowInfNan']);
const withoutEffect = new Set(['Tag', 'WithJsonSchema', 'SerializeAsAny', 'FailFast']);

export function optionsOfKeywords(keywords: ReadonlyMap<string, Expression>, scope: Scope): Map<string, Written> {
  return new Map([...keywords].map(([name, expression]) => [name, { expression, scope }]));
}

/** What a variable was set to, or the expression itself. */
export function followed(written: Written): Written {
  const meaning = written.expression.kind === 'name' ? written.scope.meaningOf(written.expression) : undefined;
  return meaning?.kind === 'variable' ? { expression: meaning.value, scope: meaning.scope } : written;
}

/** The options of `Field(...)` and its like. Undefined for any other expression. */
export function optionsOfMarker(written: Written): Options | undefined {
  const { expression, scope } = followed(written);
  const name = scope.libraryName(expression);
  const positions = markers.get(name);
  if (!positions) return undefined;
  const call = expression.kind === 'call' ? expression : undefined;
  const items = call?.items.length ? call.items : onByDefault.has(name) ? [yes] : [];
  const named = items.map((item, index) => [positions[index] ?? item.source, item] as const);
  return optionsOfKeywords(new Map([...named, ...(call?.keywords ?? [])]), scope);
}

const yes: Expression = { kind: 'constant', value: true, source: 'True' };

/** The options that the items after the type in `Annotated[...]` come to. */
export function optionsOfMetadata(items: readonly Expression[], context: Context): Options {
  const { scope } = context;
  return new Map(
    items.flatMap((expression) => {
      const options = optionsOfMarker({ expression, scope });
      if (!options && expression.kind !== 'constant' && !withoutEffect.has(scope.libraryName(expression)))
        lose(context, `${quoted(expression)} is code, and is not carried over.`);
      return [...(options ?? [])];
    }),
  );
}
