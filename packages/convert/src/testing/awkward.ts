import { objectFromEntries } from '@covenant/contract';
import { parseContract } from '@covenant/model';

/** Text that ends a comment, a string or a tag in one target or another. */
export const hostileText = `*/ """ </script> '; -- \\ --> {{ 1 }} {% x %} | \`a\`\n=1+1`;

export const awkwardNames = [
  '__proto__',
  'constructor',
  'a.b',
  'a/b',
  '~',
  '',
  'date',
  'schema',
  'class',
  'order',
  'first-name',
  'First-Name',
  'say "hi"',
  'xmin',
];

export function awkwardContract() {
  const field = { type: 'string', description: hostileText, maxLength: 5 };
  return parseContract({
    schema: {
      title: '3PL 注文',
      description: hostileText,
      type: 'object',
      properties: objectFromEntries(awkwardNames.map((name) => [name, field])),
    },
    metadata: { version: '1.0.0', description: hostileText },
  });
}
