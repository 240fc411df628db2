import { choiceLabels } from '../choices.ts';
import { DataError } from '../data-error.ts';
import type { DateOrder, Decimal } from '../read/data-file.ts';
import { quoted } from '../wording.ts';
import type { Ballot, Verdict, Witness } from './ballot.ts';
import { numbers, shortDate } from './conventions.ts';

export interface Decision {
  /** `undefined` where it makes no difference. */
  readonly choice: Decimal | DateOrder | undefined;
  /** Why a choice was made that the column's own values do not prove. */
  readonly assumption?: string;
}

/** What the rest of the file says about its decimal mark. */
export interface Surroundings {
  readonly separator: string | undefined;
  readonly provenMarks: ReadonlySet<string>;
}

export function surroundingsOf(ballots: readonly Ballot[], separator: string | undefined): Surroundings {
  const verdicts = ballots.filter(({ convention }) => convention === numbers).map((ballot) => ballot.verdict());
  const marks = verdicts.flatMap((each) =>
    each.kind === 'decided' ? [each.choice] : each.kind === 'mixed' ? each.choices : [],
  );
  return { separator, provenMarks: new Set(marks) };
}

/** A column's convention, or the question that the user must answer. */
export function decide(
  ballot: Ballot,
  column: { readonly name: string; readonly secret: boolean; readonly isWhole?: boolean },
  surroundings: Surroundings,
): Decision | DataError {
  const slip = surroundings.separator === ',' ? ballot.slipOfComma() : undefined;
  const counted = ballot.verdict();
  const isSlip = slip && counted.kind === 'decided' && counted.choice === ',';
  // Whole numbers are seldom written with three decimals, and 2 for 2,000 would break no rule.
  const round = column.isWhole && counted.kind === 'ambiguous' && ballot.roundThousand;
  const verdict: Verdict = isSlip
    ? { kind: 'mixed', choices: ['.', ','], witnesses: slip }
    : round
      ? { ...counted, witness: round }
      : counted;
  if (verdict.kind === 'indifferent') return { choice: undefined };
  if (verdict.kind === 'decided') return { choice: verdict.choice };
  const isNumber = ballot.convention === numbers;
  if (verdict.kind === 'ambiguous') {
    const assumed = isNumber ? assumeMark(verdict.witness, surroundings) : assumeOrder(verdict);
    if (assumed && !(round && assumed.choice === '.')) return assumed;
  }
  function cite({ text, line }: Witness): string {
    return `${column.secret ? 'the value' : quoted(text)} on line ${line}`;
  }
  const labels = verdict.choices.map((choice) => choiceLabels[choice]);
  const what = isNumber ? 'numbers' : 'dates';
  const problem =
    verdict.kind === 'mixed'
      ? `Column ${quoted(column.name)} mixes ${labels.join(' and ')} ${what}: see ${verdict.witnesses.map(cite).join(' and ')}.`
      : `The ${what} in column ${quoted(column.name)} are ambiguous: ${cite(verdict.witness)} can be read ${isNumber ? 'with a ' : ''}${labels.join(' or ')}, and no value decides it.`;
  const answers = verdict.choices.map((value) => ({ value, label: choiceLabels[value] }));
  return new DataError(problem, { option: ballot.convention.option, column: column.name, answers });
}

/** One program writes every number of a file, and where it separates cells by commas its decimal mark is a point. */
function assumeMark({ text }: Witness, { separator, provenMarks }: Surroundings): Decision | undefined {
  const isPlain = !text.includes(',');
  if (separator === ',') {
    if (provenMarks.has(',')) return undefined;
    return isPlain
      ? { choice: '.' }
      : { choice: '.', assumption: 'commas group thousands, as in comma-separated files' };
  }
  if (provenMarks.size === 1) {
    const choice = provenMarks.has(',') ? ',' : '.';
    return isPlain && choice === '.'
      ? { choice }
      : { choice, assumption: `a ${choiceLabels[choice]}, like the other columns` };
  }
  return isPlain && provenMarks.size === 0 && separator !== ';'
    ? { choice: '.', assumption: 'a decimal point' }
    : undefined;
}

/** Other columns are no guide here: dates are often typed by hand, or come from different systems. */
function assumeOrder({ choices, witness }: Verdict & { kind: 'ambiguous' }): Decision | undefined {
  const separator = shortDate.exec(witness.text)?.[2];
  if (separator === '.' && choices.includes('dmy'))
    return { choice: 'dmy', assumption: 'day first, as dates with points are' };
  const [choice, rival] = choices.filter((each) => each !== 'ymd');
  return separator === '/' && choice && !rival
    ? { choice, assumption: `${choiceLabels[choice]}, with the year last` }
    : undefined;
}
