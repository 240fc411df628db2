import type { Finding, Place, SchemaNode } from '@covenant/contract';
import { patternProblem } from '../../patterns/pattern.ts';
import { error, within } from '../findings.ts';

export interface WrittenPattern {
  readonly source: string;
  readonly place: Place;
  readonly onKey: boolean;
}

export function patternsOf(node: SchemaNode): WrittenPattern[] {
  const keys = Array.from(node.patternProperties?.keys() ?? [], (source) => ({
    source,
    place: within(node, 'patternProperties', source),
    onKey: true,
  }));
  return node.pattern === undefined
    ? keys
    : [{ source: node.pattern, place: within(node, 'pattern'), onKey: false }, ...keys];
}

export function checkPattern({ source, place, onKey }: WrittenPattern): Finding[] {
  const problem = patternProblem(source);
  if (problem === undefined) return [];
  const flags = /\(\?[imsx]+[):]/.test(source)
    ? ' Flags such as (?i) are not supported here: write [Aa] for either case.'
    : '';
  return [error('invalid_pattern', place, `This is not a regular expression: ${problem}.${flags}`, { onKey })];
}
