import { allowsType, type Config, gather, type RuleUse, type SchemaNode, shapeOfAll } from '@covenant/contract';
import {
  dateFormatPattern,
  fieldReads,
  findCoercion,
  fromPythonPattern,
  type LaxTarget,
  laxTargetOf,
  parseExpression,
} from '@covenant/model';
import { textOf } from '../drafting/schemas.ts';
import type { Losses } from '../losses.ts';
import { declaredTypesOf, possibleTypesOf } from './site.ts';
import { json, pattern, type Step, step } from './value.ts';

/** Formats whose text stands for something else, and is left alone by the settings for text. */
export const typedFormats: ReadonlySet<unknown> = new Set(['date', 'date-time', 'time', 'duration', 'uuid', 'decimal']);

const typeConversion = /^coerce_to_(?:string|integer|float|boolean|datetime|date|uuid|bytes)$/;

export function formatOf(parts: readonly SchemaNode[]): string | undefined {
  return parts.find((part) => part.format !== undefined)?.format;
}

export function readsSiblings({ name, options, severity }: RuleUse): boolean {
  if (severity === 'warning' || name !== 'expression') return severity === 'error' && name === 'only_allow_if';
  return fieldReads(parseExpression(String(options.rule))).some(({ path, viaSelf }) => viaSelf || path[0] !== 'value');
}

function textSettings(parts: readonly SchemaNode[], config: Config): Step[] {
  const { str_strip_whitespace, str_to_lower, str_to_upper, coerce_numbers_to_str } = config;
  if (!(str_strip_whitespace || str_to_lower || str_to_upper || coerce_numbers_to_str)) return [];
  const types = declaredTypesOf(parts);
  const isConverted = parts.some(({ coercions }) => coercions.length > 0);
  const isDescribed = parts.some(
    (part) =>
      (part.enum ?? part.const ?? part.pattern ?? part.minLength) !== undefined ||
      part.validations.length + part.checks.length > 0,
  );
  if (!types && !isDescribed && !isConverted) return [];
  const isPlain = allowsType(types, 'string') && !typedFormats.has(formatOf(parts));
  const readsText = allowsType(types, 'string') || isConverted || config.mode === 'lax';
  return [
    coerce_numbers_to_str && types && isPlain && !allowsType(types, 'integer') && 'coerce_numbers_to_str',
    str_strip_whitespace && readsText && 'coerce_to_stripped_string',
    str_to_lower && isPlain && 'coerce_to_lowercase',
    str_to_upper && isPlain && 'coerce_to_uppercase',
  ].flatMap((name) => (name ? step(name) : []));
}

export function laxTargetsOf(parts: readonly SchemaNode[], config: Config): LaxTarget[] {
  if (config.mode !== 'lax') return [];
  const hasConstants = parts.some((part) => part.enum ?? part.const !== undefined);
  const types = declaredTypesOf(parts) ?? (hasConstants ? possibleTypesOf(parts) : undefined) ?? [];
  const format = config.formats === 'assert' ? formatOf(parts) : undefined;
  return types.flatMap((type) => laxTargetOf(type, format) ?? []);
}

function laxConversion(parts: readonly SchemaNode[], config: Config): Step[] {
  const targets = laxTargetsOf(parts, config).filter((target) => target !== 'string');
  if (targets.length === 0) return [];
  const types = (declaredTypesOf(parts) ?? possibleTypesOf(parts) ?? []).filter((type) => type !== 'null');
  const respells = targets.some((target) => typedFormats.has(target));
  const kept = types.filter((type) => type !== 'string' || !respells).map((type) => type.replace('integer', 'number'));
  return [step('lax', targets.map(json), { keep: types.length > 1 ? json(kept) : undefined })];
}

export function convertsItself(node: SchemaNode): boolean {
  if (node.coercions.length > 0) return true;
  return textSettings([node], node.config).length + laxConversion([node], node.config).length > 0;
}

function coercionStep(use: RuleUse, name = use.name): Step {
  const text = (option: string): string | undefined => textOf(use.options[option]);
  if (name.startsWith('coerce_to_nullable_')) {
    const conversion = coercionStep(use, name.replace('nullable_', ''));
    return name.endsWith('string') ? step(name) : step('or_null', [conversion]);
  }
  if (name === 'expression') {
    return step('convert_with', [{ kind: 'formula', rule: text('rule') ?? '', place: use, role: 'conversion' }]);
  }
  if (name === 'map_values') return step(name, [json(use.options.mapping ?? {})]);
  if (name === 'replace') {
    const { source, ignoreCase } = fromPythonPattern(text('pattern') ?? '');
    return step('replace_matches', [pattern(source, use, ignoreCase), json(text('replacement') ?? '')]);
  }
  const options: Record<string, Step['args'][number]> = {};
  for (const { name: option } of findCoercion(use.name)?.options ?? []) {
    const given = text(option);
    if (given === undefined) continue;
    options[option] = json(given);
    if (option === 'format') options.pattern = pattern(dateFormatPattern(given).source, use, true);
  }
  return step(name, [], options);
}

/** Step 2 of the order of work: the settings for text, then `coercion`, then lax conversion. */
export function conversionsOf(parts: readonly SchemaNode[], config: Config, losses: Losses): Step[] {
  if (parts.length === 1 && parts[0]?.config === config && !convertsItself(parts[0])) return [];
  const uses = gather(parts, (part) => part.coercions);
  const shape = uses.length > 0 ? shapeOfAll(parts) : undefined;
  const coercions = uses.flatMap((use, index) => {
    if (findCoercion(use.name)?.registered) {
      losses.add(use, `${use.name} is your own code, so it is not run.`);
      return [];
    }
    // Helpers let null through, and leave it to the type to refuse it. Not every value has one that does.
    const isLast = index === uses.length - 1;
    const mustRefuseNull = typeConversion.test(use.name) && (shape?.nullable ? shape.kind === 'any' : !isLast);
    const isFollowedByNullReader = uses.slice(index + 1).some(({ name }) => /map_values|expression/.test(name));
    const guard = mustRefuseNull && (shape?.nullable || isFollowedByNullReader) ? [step('not_null')] : [];
    return [...guard, coercionStep(use)];
  });
  return [...textSettings(parts, config), ...coercions, ...laxConversion(parts, config)];
}
