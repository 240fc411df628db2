import { type Finding, type JsonValue, type Path, valueAt } from '@covenant/contract';
import { error, setFix, within } from '../findings.ts';
import { describeIssue } from './failing-values.ts';
import type { LintSubject } from './lint.ts';

/** As much of an error's place as is written: a missing field is marked at its parent. */
function writtenPart(data: JsonValue, loc: Path): Path {
  const absentAt = loc.findIndex((_, step) => valueAt(data, loc.slice(0, step + 1)) === undefined);
  return absentAt < 0 ? loc : loc.slice(0, absentAt);
}

export function failingSample({ contract, view, validate }: LintSubject): Finding[] {
  return contract.samples.flatMap(({ name, valid, data, model }, index) => {
    const result = validate((model === undefined ? undefined : view.definitions.get(model)) ?? view.documentRoot, data);
    if (result.ok === valid) return [];
    const place = { path: ['samples', index] };
    const verdict = within(place, 'valid');
    const fix = setFix(verdict, result.ok, `Mark the sample as ${result.ok ? 'valid' : 'invalid'}`);
    const [first, ...others] = result.ok ? [] : result.errors;
    if (!first)
      return [error('sample_failed', verdict, `The sample "${name}" should be refused, but it passes.`, { fix })];
    const more = others.length > 0 ? ` (and ${others.length} more)` : '';
    const msg = `The sample "${name}" should pass, but it is refused. ${describeIssue(first)}${more}`;
    return [error('sample_failed', within(place, 'data', ...writtenPart(data, first.loc)), msg, { fix })];
  });
}
