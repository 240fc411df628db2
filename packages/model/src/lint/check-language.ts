import type { Contract, Finding } from '@covenant/contract';
import { checkExtensions } from './errors/extensions.ts';
import { checkPattern, patternsOf } from './errors/patterns.ts';
import { checkRuleUse } from './errors/rule-uses.ts';
import { checkSections } from './errors/sections.ts';
import { subjectOf } from './subject.ts';

/** The faults in rules, expressions, patterns and our own keywords, any of which refuses a contract. */
export function checkLanguage(contract: Contract): Finding[] {
  const subject = subjectOf(contract);
  const inSchemas = subject.view.nodes.flatMap((node) => [
    ...patternsOf(node).flatMap(checkPattern),
    ...checkExtensions(node, subject),
    ...node.coercions.flatMap((use) => checkRuleUse('coercion', use, node, subject)),
    ...node.validations.flatMap((use) => checkRuleUse('validation', use, node, subject)),
  ]);
  return [...inSchemas, ...checkSections(subject)];
}
