export interface Example {
  readonly name: string;
  readonly description: string;
  readonly text: string;
}

const texts = import.meta.glob<string>('../../../../examples/*.contract.yaml', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The start page loads no YAML parser, and these files are ours: examples.test.ts holds them to this layout. */
function entryOf(text: string, section: string, key: string): string {
  return new RegExp(`^${section}:\\r?\\n(?: .*\\r?\\n)*?  ${key}: (.*)`, 'm').exec(text)?.[1] ?? '';
}

export const examples: readonly Example[] = Object.values(texts).map((text) => ({
  name: entryOf(text, 'schema', 'title'),
  description: entryOf(text, 'metadata', 'description'),
  text,
}));
