import {
  type Finding,
  formatPath,
  type JsonValue,
  jsonEqual,
  type SchemaNode,
  stringifyJson,
} from '@covenant/contract';
import type { Issue, ValidationResult } from '../../model.ts';
import { findValidation } from '../../rules/registry.ts';
import { removeFix, setFix, warning, within } from '../findings.ts';
import { forEachNode, type LintSubject } from './lint.ts';

export function describeIssue({ loc, msg }: Issue): string {
  return loc.length > 0 ? `${formatPath(loc)}: ${msg}` : msg;
}

/** On its own a value has no fields beside it, so the rules that read those have no say. */
function firstFault(result: ValidationResult): Issue | undefined {
  return result.ok
    ? undefined
    : result.errors.find(({ type, loc }) => loc.length > 0 || !findValidation(type)?.readsScope);
}

function checkDefault(node: SchemaNode, value: JsonValue, subject: LintSubject): Finding[] {
  const place = within(node, 'default');
  const result = subject.validate(node, value);
  const fault = firstFault(result);
  if (fault) {
    return [
      warning('invalid_default', place, `The default does not pass. ${describeIssue(fault)}`, {
        fix: removeFix(place, 'the default'),
      }),
    ];
  }
  if (!result.ok || node.config.validate_default || typeof value === 'object') return [];
  const cleaned = result.value as JsonValue;
  if (cleaned === undefined || typeof cleaned === typeof value || jsonEqual(cleaned, value)) return [];
  const msg = 'The default passes only once it is converted, but defaults are used as they are written.';
  return [
    warning('invalid_default', place, msg, { fix: setFix(place, cleaned, `Change to ${stringifyJson(cleaned)}`) }),
  ];
}

export const failingDefault = forEachNode((node, subject) =>
  node.default === undefined ? [] : checkDefault(node, node.default, subject),
);

export const failingExample = forEachNode((node, subject) =>
  (node.examples ?? []).flatMap((example, index) => {
    const fault = firstFault(subject.validate(node, example));
    const place = within(node, 'examples', index);
    const fix = removeFix(place, 'the example');
    return fault
      ? [warning('invalid_example', place, `This example does not pass. ${describeIssue(fault)}`, { fix })]
      : [];
  }),
);
