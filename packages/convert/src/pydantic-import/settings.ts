import { configChoices, defaultConfig, type JsonObject } from '@covenant/contract';
import { textOf } from '../drafting/schemas.ts';
import { libraryBasesOf, lineageOf } from './classes.ts';
import { type Context, lose, type Options } from './context.ts';
import { followed, optionsOfKeywords } from './metadata.ts';
import type { PythonClass } from './scope.ts';
import { quoted } from './syntax.ts';
import { constantOf, type Written } from './values.ts';

const newerNames = new Map(
  Object.entries({
    allow_population_by_field_name: 'populate_by_name',
    validate_by_name: 'populate_by_name',
    anystr_strip_whitespace: 'str_strip_whitespace',
    anystr_lower: 'str_to_lower',
    anystr_upper: 'str_to_upper',
    min_anystr_length: 'str_min_length',
    max_anystr_length: 'str_max_length',
    orm_mode: 'from_attributes',
    validate_all: 'validate_default',
    schema_extra: 'json_schema_extra',
  }),
);

/** These are about Python objects or documentation, and change no verdict. */
const withoutEffect = new Set(
  `allow_mutation arbitrary_types_allowed cache_strings copy_on_model_validation defer_build ignored_types
  json_schema_extra json_schema_mode_override json_schema_serialization_defaults_required keep_untouched loc_by_alias
  metaclass protected_namespaces regex_engine revalidate_instances serialize_by_alias smart_union table title total
  underscore_attrs_are_private use_attribute_docstrings use_enum_values validate_assignment validate_return
  validation_error_cause`.split(/\s+/),
);

/** The settings of a class and its bases: `model_config`, `class Config` and the keywords beside the bases. */
export function configOf(declared: PythonClass): Options {
  const entries = lineageOf(declared).toReversed().flatMap(ownConfigOf);
  return new Map(entries.map(([name, written]) => [newerNames.get(name) ?? name, written]));
}

function ownConfigOf({ syntax, inner, outer }: PythonClass): [string, Written][] {
  const decorated = syntax.decorators.flatMap((mark) => {
    if (mark.kind !== 'call' || !/^(?:dataclass|with_config)$/.test(outer.libraryName(mark))) return [];
    const expression = mark.keywords.get('config') ?? mark.items[0];
    return expression ? entriesOfConfig({ expression, scope: outer }) : [];
  });
  const inBody = syntax.body.flatMap((one): [string, Written][] => {
    if (one.kind === 'assignment' && one.value && /^(?:model_config|__pydantic_config__)$/.test(one.name))
      return entriesOfConfig({ expression: one.value, scope: inner });
    const config = one.name === 'Config' && inner.classes.find((nested) => nested.syntax === one);
    return config ? lineageOf(config).toReversed().flatMap(attributesOf) : [];
  });
  return [...decorated, ...inBody, ...optionsOfKeywords(syntax.bases.keywords, outer)];
}

function attributesOf({ syntax, inner: scope }: PythonClass): [string, Written][] {
  return syntax.body.flatMap((one): [string, Written][] => {
    const expression = one.kind === 'assignment' ? one.value : ({ kind: 'other', source: one.name } as const);
    return expression ? [[one.name, { expression, scope }]] : [];
  });
}

function entriesOfConfig(written: Written): [string, Written][] {
  const { expression, scope } = followed(written);
  if (expression.kind === 'call' && /^(?:\w*ConfigDict|dict)$/.test(scope.libraryName(expression)))
    return [...optionsOfKeywords(expression.keywords, scope)];
  if (expression.kind !== 'dict') return [['model_config', written]];
  return expression.entries.map(([key, value]) => [
    textOf(constantOf({ expression: key, scope })) ?? key.source,
    { expression: value, scope },
  ]);
}

/** The `x-config` that behaves as the model does. */
export function settingsOf(declared: PythonClass, config: Options, context: Context): JsonObject {
  const extra = libraryBasesOf(declared).includes('BaseSettings') ? 'forbid' : 'ignore';
  const settings: JsonObject = {
    mode: 'lax',
    extra,
    ...(declared.outer.isVersion1 && { coerce_numbers_to_str: true }),
  };
  for (const [name, written] of config) {
    if (withoutEffect.has(name)) continue;
    const { expression } = written;
    const value = constantOf(written);
    // `Extra.forbid`, and a function that is known by its name.
    const word = expression.kind === 'name' ? written.scope.libraryName(expression) || expression.source : '';
    const choice = name === 'alias_generator' ? /^to_(camel|pascal|snake)$/.exec(word)?.[1] : (value ?? word);
    if (name === 'strict' && typeof value === 'boolean') settings.mode = value ? 'strict' : 'lax';
    else if (name === 'extra' && configChoices.extra.some((known) => known === choice)) settings.extra = String(choice);
    else if (name === 'alias_generator' && choice) {
      settings.alias_generator = choice;
      if (!written.scope.libraryName(expression))
        lose(context, `The function ${word} is taken to give the same names as Pydantic's own ${word}.`);
    } else if (Object.hasOwn(defaultConfig, name) && value !== undefined && typeof value !== 'string')
      settings[name] = value;
    else lose(context, `The setting ${name}=${quoted(expression)} is not carried over.`);
  }
  return settings;
}
