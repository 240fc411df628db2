import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { examples } from './examples.ts';

test('each example’s card says what a YAML parser reads in its file', () => {
  expect(examples.length).toBeGreaterThanOrEqual(3);
  for (const { name, description, text } of examples) {
    const { schema, metadata } = parse(text);
    expect({ name, description }).toEqual({ name: schema.title, description: metadata.description });
  }
});
