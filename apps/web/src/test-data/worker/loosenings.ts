import {
  type Contract,
  type DocumentEdit,
  formatPath,
  isJsonNumber,
  isJsonObject,
  type JsonNumber,
  type JsonValue,
  jsonEqual,
  type Path,
  stringifyJson,
  valueAt,
} from '@covenant/contract';
import type { FindingGroup } from '@covenant/data';
import { shorten } from '@covenant/data/wording';
import { type Issue, secretMask } from '@covenant/model';
import type { Loosening } from './messages.ts';

/** The least and the greatest that a limit would have to allow. */
export interface Extremes {
  readonly least: JsonNumber;
  readonly most: JsonNumber;
}

const upperLimits = new Set([
  'less_than',
  'less_than_equal',
  'less_than_or_equal_to',
  'string_too_long',
  'too_long',
  'max_length',
]);
const lowerLimits = new Set([
  'greater_than',
  'greater_than_equal',
  'greater_than_or_equal_to',
  'string_too_short',
  'too_short',
  'min_length',
]);
const inclusiveOf = new Map([
  ['exclusiveMaximum', 'maximum'],
  ['exclusiveMinimum', 'minimum'],
]);

export function widened(extremes: Extremes | undefined, { type, input }: Issue): Extremes | undefined {
  if ((!upperLimits.has(type) && !lowerLimits.has(type)) || input === secretMask) return extremes;
  const size =
    typeof input === 'string'
      ? [...input].length
      : isJsonObject(input)
        ? Object.keys(input).length
        : Array.isArray(input)
          ? input.length
          : input;
  if (!isJsonNumber(size)) return extremes;
  const { least = size, most = size } = extremes ?? {};
  if (size < least) return { least: size, most };
  return size > most ? { least, most: size } : { least, most };
}

/** None where the rule is in another file, or is not written in a way that one edit can change. */
export function looseningsOf(
  { document }: Contract,
  finding: FindingGroup,
  extremes: Extremes | undefined,
): Loosening[] {
  const { type, first, samples } = finding;
  const path = first.ctx?.schema_path as Path | undefined;
  const written = path && valueAt(document, path);
  if (!path || written === undefined) return [];
  const field = formatPath(finding.field);
  const name = finding.field.at(-1) ?? '';
  function one(label: string, title: string, ...edits: DocumentEdit[]): Loosening[] {
    return [{ label, title, edits }];
  }
  /** A rule's option, or else the keyword itself. */
  function option(key: string, rule: Path): Path {
    return (
      [
        [...rule, key],
        [...rule, 'params', key],
      ].find((each) => valueAt(document, each) !== undefined) ?? rule
    );
  }

  if (type === 'missing' && Array.isArray(written) && written.includes(name)) {
    const remove: DocumentEdit = { op: 'remove', path: written.length === 1 ? path : [...path, written.indexOf(name)] };
    return one('Make optional', `Make ${field} optional`, remove);
  }
  if (type === 'extra_forbidden' && path.at(-1) === 'additionalProperties') {
    const value: JsonValue = first.row === 0 ? { type: ['string', 'null'] } : {};
    return one('Add field', `Add the field ${field}`, {
      op: 'set',
      path: [...path.slice(0, -1), 'properties', name],
      value,
    });
  }
  if (path.at(-1) === 'type' && samples.some(({ value }) => value === null) && typeof written === 'string') {
    return one('Allow null', `Allow null in ${field}`, { op: 'set', path, value: [written, 'null'] });
  }
  const listPath = option('allowed_values', path);
  const list = valueAt(document, listPath);
  if ((path.at(-1) === 'enum' || type === 'only_allow') && Array.isArray(list)) {
    return samples
      .map(({ value }) => value as JsonValue)
      .filter(
        (value) => value !== secretMask && !String(value).endsWith('…') && !list.some((each) => jsonEqual(each, value)),
      )
      .flatMap((value) =>
        one('Allow', `Allow ${shorten(stringifyJson(value), 40)} in ${field}`, {
          op: 'insert',
          path: [...listPath, list.length],
          value,
        }),
      );
  }
  const limitPath = option('threshold', path);
  if (!extremes || !isJsonNumber(valueAt(document, limitPath))) return [];
  const [verb, value] = upperLimits.has(type) ? ['Raise', extremes.most] : ['Lower', extremes.least];
  const inclusive = inclusiveOf.get(String(path.at(-1)));
  if (inclusive && valueAt(document, [...path.slice(0, -1), inclusive]) !== undefined) return [];
  // The extreme value itself must pass, which an exclusive limit at that value would not let it.
  const rename: DocumentEdit[] = inclusive ? [{ op: 'rename', path, to: inclusive }] : [];
  return one(
    `${verb} to ${value}`,
    `${verb} the limit of ${field} to ${value}`,
    { op: 'set', path: limitPath, value },
    ...rename,
  );
}
