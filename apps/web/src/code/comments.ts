import { detectSyntax } from '@covenant/contract';
import { visit } from 'jsonc-parser';
import { CST, Lexer } from 'yaml';

export function countComments(text: string): number {
  let count = 0;
  if (detectSyntax(text) === 'json') {
    visit(text, { onComment: () => void count++ });
    return count;
  }
  let previous = '';
  for (const lexeme of new Lexer().lex(text)) {
    // The lexer announces each scalar, whose own text may start with # too.
    if (previous !== CST.SCALAR && CST.tokenType(lexeme) === 'comment') count++;
    previous = lexeme;
  }
  return count;
}
