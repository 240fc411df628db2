import type { JsonObject } from '@covenant/contract';
import { compileExpression, verdictOf } from '../../expression/compile.ts';
import { textOption } from '../options.ts';
import { Refusal, type RuleFunction, type RuleSite, type Validation } from '../rule.ts';

export const expressionValidation: Validation = {
  name: 'expression',
  label: 'Meets a formula',
  description: 'A CEL expression over value and the fields beside it must be true.',
  readsScope: true,
  options: [
    {
      name: 'rule',
      label: 'Formula',
      description: 'A CEL expression that gives true or false.',
      kind: 'expression',
      required: true,
      example: 'value != 0',
    },
  ],
  describe: (options) => `meets ${textOption(options, 'rule')}`,
  build(options: JsonObject, { shape, parent }: RuleSite): RuleFunction {
    const rule = textOption(options, 'rule') ?? '';
    const expression = compileExpression(rule, { object: parent, value: shape, hasValue: true });
    const refusal = new Refusal(`Must meet the rule ${rule}.`, undefined, { rule });
    return (value, { data }) =>
      value === null ? value : (verdictOf(expression.evaluate(data, value), rule, refusal) ?? value);
  },
};
