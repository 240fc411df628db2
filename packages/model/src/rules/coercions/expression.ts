import type { JsonObject } from '@covenant/contract';
import { compileExpression, skipped } from '../../expression/compile.ts';
import { textOption } from '../options.ts';
import type { Coercion, RuleFunction } from '../rule.ts';

export const expressionCoercion: Coercion = {
  name: 'expression',
  label: 'Work out with a formula',
  description:
    'Replaces the value with the result of a CEL expression over value. Null passes, unless it asks has(value).',
  options: [
    {
      name: 'rule',
      label: 'Formula',
      description: 'A CEL expression over value.',
      kind: 'expression',
      required: true,
      example: 'value / 100',
    },
  ],
  build(options: JsonObject): RuleFunction {
    // The value is still raw here, so the field's format says nothing about it.
    const expression = compileExpression(textOption(options, 'rule') ?? '', { object: undefined, hasValue: true });
    return (value) => {
      const result = expression.evaluate(undefined, value);
      return result === skipped ? value : result;
    };
  },
};
