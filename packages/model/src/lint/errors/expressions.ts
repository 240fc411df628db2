import { type Finding, nearest, type Place, type SchemaNode } from '@covenant/contract';
import { compileExpression } from '../../expression/compile.ts';
import { respellStep } from '../../expression/fields.ts';
import { expressionFunctions, fitsSignature } from '../../expression/functions.ts';
import { parseExpression } from '../../expression/parse.ts';
import { type Expression, ExpressionError, keyStepOf, operandsOf, type Span, textOf } from '../../expression/syntax.ts';
import { isTimeZone } from '../../rules/readers/time-zone.ts';
import { Refusal } from '../../rules/rule.ts';
import { type FieldIndex, type Fields, itemKey } from '../field-index.ts';
import { error, setFix } from '../findings.ts';

/** What the names of an expression can mean. */
export interface Sight {
  readonly index: FieldIndex;
  /** The fields that it may read; `undefined` where it may read none. */
  readonly fields: Fields | undefined;
  /** The schemas of `value`, in a field's own rule. */
  readonly value?: readonly SchemaNode[];
}

type Variables = ReadonlyMap<string, readonly SchemaNode[]>;

const constantArguments = new Map([
  ['timestamp', 'an ISO date or time, such as "2025-03-14"'],
  ['duration', 'a length of time, such as "30d" or "1h30m"'],
  ['matches', 'a regular expression without look-around or back-references'],
]);

const otherNames = new Map(
  Object.entries({
    len: 'size',
    length: 'size',
    lower: 'lowerAscii',
    upper: 'upperAscii',
    strip: 'trim',
    includes: 'contains',
    float: 'double',
    str: 'string',
    date: 'timestamp',
  }),
);

function checkCall(text: string, call: Expression & { kind: 'call' }): void {
  const { name, target, args } = call;
  const known = expressionFunctions.filter((each) => each.name === name);
  if (known.length === 0) {
    const better =
      otherNames.get(name.toLowerCase()) ??
      nearest(
        name,
        expressionFunctions.map((each) => each.name),
      );
    const start = text.indexOf(name, target?.end ?? call.start);
    const hint = name === 'not' ? ' Write ! in its place.' : better ? ` Did you mean ${better}()?` : '';
    throw new ExpressionError(`There is no function ${name}().${hint}`, { start, end: start + name.length }, better);
  }
  if (!known.some((each) => fitsSignature(each, target !== undefined, args.length))) {
    throw new ExpressionError(`Write it as ${known.map(({ signature }) => signature).join(' or ')}.`, call);
  }
  const last = args.at(-1);
  const constant = textOf(last);
  if (!last || constant === undefined) return;
  if (name.startsWith('get') && !isTimeZone(constant))
    throw new ExpressionError('This is not a time zone, such as "Europe/Oslo".', last);
  const wanted = constantArguments.get(name);
  const trial = name === 'matches' ? '"".matches(value)' : `${name}(value)`;
  if (
    wanted &&
    compileExpression(trial, { object: undefined, hasValue: true }).evaluate(undefined, constant) instanceof Refusal
  ) {
    throw new ExpressionError(`${name}() needs ${wanted}.`, last);
  }
}

class UnknownField extends ExpressionError {}

function fieldIn(fields: Fields | undefined, name: string, span: Span): SchemaNode[] {
  if (!fields)
    throw new UnknownField(
      `There is no "${name}" here: a coercion can read only value.`,
      span,
      nearest(name, ['value']),
    );
  if (!fields.lacks(name) || fields.requires(name)) return fields.nodesOf(name);
  if (/^(?:true|false|none|null)$/i.test(name)) {
    const constant = name.toLowerCase().replace('none', 'null');
    throw new ExpressionError(`Write ${constant} in place of ${name}.`, span, constant);
  }
  const better = nearest(name, fields.names());
  throw new UnknownField(
    `There is no field "${name}".${better === undefined ? '' : ` Did you mean "${better}"?`}`,
    span,
    better,
  );
}

/** Throws at the first unknown name. Gives the schemas of the part's value, where those are known. */
function resolve(text: string, part: Expression, sight: Sight, variables: Variables): readonly SchemaNode[] {
  const { index, fields } = sight;
  const isSelf = (name: Expression): boolean => name.kind === 'name' && name.name === 'self' && !variables.has('self');
  if (part.kind === 'name')
    return variables.get(part.name) ?? (isSelf(part) && fields ? [] : fieldIn(fields, part.name, part));
  const step = keyStepOf(part);
  if (step) {
    return fieldIn(
      isSelf(step.object) ? fields : index.inside(resolve(text, step.object, sight, variables)),
      step.key,
      step.span,
    );
  }
  if (part.kind === 'macro') {
    const list = resolve(text, part.target, sight, variables);
    const inner = new Map([...variables, [part.variable, index.inside(list).nodesOf(itemKey)]]);
    for (const arg of part.args) resolve(text, arg, sight, inner);
    return part.name === 'filter' ? list : [];
  }
  if (part.kind === 'call') checkCall(text, part);
  const [first = []] = operandsOf(part).map((operand) => resolve(text, operand, sight, variables));
  return part.kind === 'index' ? index.inside(first).nodesOf(itemKey) : [];
}

/** The first fault of an expression: its syntax, a function or a field name. */
export function checkExpression(text: string, place: Place, sight: Sight): Finding[] {
  try {
    resolve(text, parseExpression(text), sight, new Map(sight.value ? [['value', sight.value]] : []));
    return [];
  } catch (fault) {
    if (!(fault instanceof ExpressionError)) throw fault;
    const { start, end, replacement, message } = fault;
    const isField = fault instanceof UnknownField;
    const mend = (better: string): string =>
      isField ? respellStep(text, fault, better) : text.slice(0, start) + better + text.slice(end);
    const fix = replacement === undefined ? undefined : setFix(place, mend(replacement), `Change to ${replacement}`);
    if (isField) return [error('unknown_field', place, message, { fix })];
    return [error('invalid_expression', place, `At character ${start + 1} of the expression: ${message}`, { fix })];
  }
}
