import { createScanner } from 'jsonc-parser';
import type { Syntax } from '../contract.ts';

/** JSON when, after any comments, the text opens a list or an object with a quoted key. Flow YAML has bare keys. */
export function detectSyntax(text: string): Syntax {
  const start = text.startsWith('\uFEFF') ? 1 : 0;
  const scanner = createScanner(text, true);
  scanner.setPosition(start);
  const next = (): string => {
    scanner.scan();
    return text.charAt(scanner.getTokenOffset());
  };
  const first = next();
  if (first === '[') return 'json';
  return first === '{' && ['"', '}'].includes(next()) ? 'json' : 'yaml';
}
