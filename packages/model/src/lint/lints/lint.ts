import type { Finding, SchemaNode } from '@covenant/contract';
import type { ValidationResult } from '../../model.ts';
import type { Subject } from '../subject.ts';

/** A contract that has loaded, so that values can be tried against it. */
export interface LintSubject extends Subject {
  /** The schemas that are written in the contract's own text. */
  readonly nodes: readonly SchemaNode[];
  validate(node: SchemaNode, value: unknown): ValidationResult;
}

export type Lint = (subject: LintSubject) => Finding[];

export function forEachNode(lint: (node: SchemaNode, subject: LintSubject) => Finding[]): Lint {
  return (subject) => subject.nodes.flatMap((node) => lint(node, subject));
}
