import type { JsonValue } from '@covenant/contract';
import { formats } from '@covenant/model';
import { findText, type TextQuery } from '../patterns/find-text.ts';
import { formatFacts } from '../patterns/format-facts.ts';
import type { Candidates } from './literals.ts';
import { affirmed, denied, type Literals, sizeRange } from './outcome.ts';
import type { Task } from './solver.ts';

/** Beyond this an example helps nobody. */
const longestText = 2_000_000;

const plainTexts = ['text', 'other', 'Text', 'TEXT', 'two words', ' text ', 'a', 'A', '1', '12', '1.5', '-1', 'true'];
const oddTexts = ['', ' ', 'a-b', 'a_b', 'a.b', 'é', 'n/a', '1e3', '007', ' 12 ', '1,5', 'yes', 'null', 'a\nb', '[]'];

export function* stringsFor({ solver, name }: Task, literals: Literals, leads: readonly JsonValue[]): Candidates {
  const { least, most } = sizeRange(literals);
  if (least > most) return true;
  if (least > longestText) return false;
  const wanted = affirmed(literals, 'format').map((format) => format.name);
  const barred = denied(literals, 'format').map((format) => format.name);
  if (wanted.some((format) => formatFacts.get(format)?.within?.some((wider) => barred.includes(wider)))) return true;

  const suggestions = solver.style.suggest(name, 'string').filter((value) => typeof value === 'string');
  yield* leads.filter((value) => typeof value === 'string');
  yield* suggestions;
  for (const format of wanted) yield* examplesOf(format);
  const query: TextQuery = {
    matching: [
      ...affirmed(literals, 'pattern').map(({ source }) => source),
      ...wanted.flatMap((format) => formatFacts.get(format)?.outline ?? []),
    ],
    avoiding: [
      ...denied(literals, 'pattern').map(({ source }) => source),
      ...barred.flatMap((format) => formatFacts.get(format)?.core ?? []),
    ],
    excluded: denied(literals, 'among').flatMap(({ values }) => [...values.values()].map(String)),
    least,
    most,
  };

  const [base = 'text'] = suggestions;
  if (wanted.length === 0) {
    yield fitted(base, least, most);
    yield* plainTexts;
    if (query.excluded.includes(base)) yield `${base}${query.excluded.length + 1}`;
  }
  const cores = wanted.flatMap((format) => formatFacts.get(format)?.core ?? []);
  for (const extra of cores.length > 0 ? [cores, []] : [[]]) {
    const found = findText({ ...query, matching: [...query.matching, ...extra] }, solver.deadline);
    if (found === 'none' && extra.length === 0) return true;
    if (typeof found === 'object') yield* found;
  }
  yield* [...oddTexts, ...[...plainTexts, ...oddTexts].map((text) => fitted(text, least, most))];
  for (const format of formats.keys()) yield* examplesOf(format);
  return false;
}

function examplesOf(format: string): string[] {
  return [...(formatFacts.get(format)?.examples ?? []), formats.get(format)?.example ?? ''];
}

function fitted(text: string, least: number, most: number): string {
  return text.padEnd(least, 'x').slice(0, most);
}
