import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import formatOne from './fixtures/format-1.json';
import { isEdited, newDraft, readStoredDraft } from './stored-draft.ts';

test('a draft of format 1 opens with its text, base version, references and place on the server', () => {
  const draft = readStoredDraft(formatOne)!;
  expect(draft.text).toContain('# Kept from an earlier release.');
  expect(draft.base?.version).toBe('1.2.0');
  expect(Object.keys(draft.schemas)).toEqual(['contract:address@1.0.0']);
  expect(draft.remote?.revision).toBe(3);
  expect(isEdited(draft)).toBe(true);
});

test('the format that is written today has a fixture', () => {
  const { format } = newDraft({ name: '', text: '', schemas: {} });
  expect(existsSync(new URL(`fixtures/format-${format}.json`, import.meta.url))).toBe(true);
});

test('the text of a draft from a later release is rescued', () => {
  expect(readStoredDraft({ format: 99, id: 'a', text: 'type: string', base: 7 })).toMatchObject({
    id: 'a',
    text: 'type: string',
    name: 'Untitled',
  });
});

test.each([undefined, null, 'text', {}, { format: 1, id: 'a' }])('%j is not taken for a draft', (value) => {
  expect(readStoredDraft(value)).toBeUndefined();
});
