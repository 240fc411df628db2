import { type Contract, locateFindings, type Problem } from '@covenant/contract';
import { createModel } from '../create-model.ts';
import type { Model } from '../model.ts';
import { validateAt } from '../trace.ts';
import { contradictoryLimits } from './lints/contradictory-limits.ts';
import { danglingName } from './lints/dangling-name.ts';
import { doubtfulExpression } from './lints/doubtful-expression.ts';
import { failingSample } from './lints/failing-sample.ts';
import { failingDefault, failingExample } from './lints/failing-values.ts';
import { idleSetting } from './lints/idle-setting.ts';
import { impossibleChoice } from './lints/impossible-choice.ts';
import { legacyPattern } from './lints/legacy-pattern.ts';
import type { Lint, LintSubject } from './lints/lint.ts';
import { misfitKeyword } from './lints/misfit-keyword.ts';
import { misfitRule } from './lints/misfit-rule.ts';
import { misplacedPart } from './lints/misplaced-part.ts';
import { misspeltFormat } from './lints/misspelt-format.ts';
import { misspeltKeyword } from './lints/misspelt-keyword.ts';
import { requiredIsNoField } from './lints/required-is-no-field.ts';
import { subjectOf } from './subject.ts';

const lints: readonly Lint[] = [
  contradictoryLimits,
  impossibleChoice,
  requiredIsNoField,
  failingDefault,
  failingExample,
  failingSample,
  misfitRule,
  misfitKeyword,
  misplacedPart,
  misspeltKeyword,
  misspeltFormat,
  danglingName,
  legacyPattern,
  idleSetting,
  doubtfulExpression,
];

/** What is legal but probably wrong in a contract from `parseContract`, in the order of its text. Runs the samples. */
export function lintContract(contract: Contract): Problem[] {
  const examined = subjectOf(contract);
  let model: Model | undefined;
  const subject: LintSubject = {
    ...examined,
    // Other documents are linted on their own.
    nodes: examined.view.nodes.filter(({ file }) => file === undefined),
    validate(node, value) {
      model ??= createModel(contract, { engine: 'interpreted' });
      return validateAt(model, node, value);
    },
  };
  const problems = [
    ...contract.warnings,
    ...locateFindings(
      contract,
      lints.flatMap((lint) => lint(subject)),
    ),
  ];
  return problems.sort(
    (left, right) =>
      (left.file ?? '').localeCompare(right.file ?? '') || left.line - right.line || left.column - right.column,
  );
}
