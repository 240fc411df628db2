import { type Finding, type Place, type SchemaNode, type Shape, shapeOf } from '@covenant/contract';
import { fieldPathOf, fieldReads } from '../../expression/fields.ts';
import { parseExpression } from '../../expression/parse.ts';
import { type Expression, operandsOf } from '../../expression/syntax.ts';
import { meaningOf, shapeUnder } from '../../expression/values.ts';
import { textOption } from '../../rules/options.ts';
import { readIsoMoment } from '../../rules/readers/date.ts';
import { optionsPlaceOf } from '../errors/rule-uses.ts';
import { setFix, warning, within } from '../findings.ts';
import { forEachNode } from './lint.ts';

const code = 'doubtful_expression';
const comparisons = ['==', '!=', '<', '<=', '>', '>='];
const verdict = 'true or false';
const meaningWords = { instant: 'a date', duration: 'a duration', decimal: 'a number' };
const kindWords = new Map(
  Object.entries({
    string: 'text',
    integer: 'a number',
    number: 'a number',
    bigint: 'a number',
    boolean: verdict,
    array: 'a list',
  }),
);

interface Use {
  readonly text: string;
  readonly place: Place;
  readonly object: SchemaNode | undefined;
  readonly value?: SchemaNode;
  /** The field whose `x-computed` this is. */
  readonly computes?: SchemaNode;
}

function shapeAt(part: Expression, { object, value }: Use): Shape | undefined {
  const field = fieldPathOf(part, []);
  if (!field) return undefined;
  if (value && !field.viaSelf && field.path[0] === 'value')
    return field.path.slice(1).reduce(shapeUnder, shapeOf(value));
  return field.path.reduce(shapeUnder, object && shapeOf(object));
}

function sortOf(part: Expression, use: Use): string | undefined {
  if (part.kind === 'literal')
    return typeof part.value === 'string' && readIsoMoment(part.value) ? undefined : kindWords.get(typeof part.value);
  if (part.kind === 'binary') {
    if (!/^[-+*/%]$/.test(part.operator)) return verdict;
    return [part.left, part.right].every((side) => sortOf(side, use) === 'a number') ? 'a number' : undefined;
  }
  const shape = shapeAt(part, use);
  const meaning = meaningOf(shape);
  return meaning ? meaningWords[meaning] : kindWords.get(shape?.kind ?? '');
}

function judge(part: Expression, whole: Expression, use: Use): Finding[] {
  // A macro's variable could hide a field of the same name.
  const inner = (part.kind === 'macro' ? [part.target] : operandsOf(part)).flatMap((operand) =>
    judge(operand, whole, use),
  );
  if (part.kind !== 'binary' || !comparisons.includes(part.operator)) return inner;
  const { text, place } = use;
  const { left, right, operator, start, end } = part;
  const [leftText, rightText] = [left, right].map((side) => text.slice(side.start, side.end));
  if (right.kind === 'literal' && right.value === null) {
    const read =
      fieldPathOf(left, []) &&
      fieldReads(whole).find(({ spans }) => spans.at(-1)?.start === fieldPathOf(left, [])?.spans.at(-1)?.start);
    if (!read || read.guarded) return inner;
    const asked = `${operator === '==' ? '!' : ''}has(${leftText})`;
    const fix = setFix(place, text.slice(0, start) + asked + text.slice(end), `Change to ${asked}`);
    return [
      warning(code, place, `The expression is skipped whenever ${leftText} is null. Write ${asked} to ask.`, { fix }),
    ];
  }
  if (left.kind === 'binary' && [left.operator, operator].every((each) => /^[<>]/.test(each)) && left.start === start) {
    const better = `${leftText} && ${text.slice(left.right.start, left.right.end)} ${operator} ${rightText}`;
    const fix = setFix(place, text.slice(0, start) + better + text.slice(end), `Change to ${better}`);
    return [warning(code, place, `Comparisons cannot be chained. Write ${better}.`, { fix })];
  }
  const [leftSort, rightSort] = [sortOf(left, use), sortOf(right, use)];
  if (leftSort && rightSort && leftSort !== rightSort) {
    return [
      warning(code, place, `${leftText} is ${leftSort} and ${rightText} is ${rightSort}, so they cannot be compared.`),
    ];
  }
  return inner;
}

/** Computed fields come last, so a rule that reads one is always skipped, and so is a field that needs itself. */
function readsTooEarly(whole: Expression, use: Use): Finding[] {
  const { object, computes, place } = use;
  const formulaOf = (name: string): string | undefined => shapeUnder(object && shapeOf(object), name)?.computed;
  const computedIn = (expression: Expression): string[] =>
    fieldReads(expression).flatMap(({ path: [name], viaSelf }) =>
      name === undefined || (use.value && name === 'value' && !viaSelf) || formulaOf(name) === undefined ? [] : name,
    );
  const reached = new Set(computedIn(whole));
  if (!computes) {
    const msg = (name: string): string =>
      `${name} is computed after all rules have run. Write its formula here instead.`;
    return [...reached].map((name) => warning(code, place, msg(name)));
  }
  for (const name of reached) {
    if (object?.properties?.get(name) === computes)
      return [warning(code, place, `${name} is computed from itself, so it never gets a value.`)];
    for (const next of computedIn(parseExpression(formulaOf(name) ?? ''))) reached.add(next);
  }
  return [];
}

function givesNoVerdict(whole: Expression, use: Use): Finding[] {
  const sort = use.computes ? undefined : sortOf(whole, use);
  if (sort === undefined || sort === verdict) return [];
  return [warning(code, use.place, `A rule must give true or false, but this gives ${sort}.`)];
}

/** Expressions that parse but cannot mean what they say. */
export const doubtfulExpression = forEachNode((node, { fields }) => {
  const owner = (): SchemaNode | undefined => {
    const owners = fields.ownersOf(node);
    return owners.length === 1 ? owners[0] : undefined;
  };
  const uses: Use[] = [
    ...node.checks.map((check) => ({ text: check.rule, place: within(check, 'rule'), object: node })),
    ...(node.computed === undefined
      ? []
      : [{ text: node.computed, place: within(node, 'x-computed'), object: owner(), computes: node }]),
    ...node.validations
      .filter(({ name }) => name === 'expression')
      .map((use) => ({
        text: textOption(use.options, 'rule') ?? '',
        place: within(optionsPlaceOf(use), 'rule'),
        object: owner(),
        value: node,
      })),
  ];
  return uses.flatMap((use) => {
    const whole = parseExpression(use.text);
    return [...judge(whole, whole, use), ...givesNoVerdict(whole, use), ...readsTooEarly(whole, use)];
  });
});
