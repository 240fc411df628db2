import { type Finding, isJsonObject, type JsonObject, nearest, type Place } from '@covenant/contract';
import { envelopeSections } from '../../editor/editor-schema.ts';
import { extensionKeywords } from '../../editor/extension-keywords.ts';
import { standardKeywordHelp } from '../../editor/standard-keywords.ts';
import { findValidation } from '../../rules/registry.ts';
import { suggest, warning, within } from '../findings.ts';
import { keywordsOf } from '../subject.ts';
import type { LintSubject } from './lint.ts';

const code = 'unknown_keyword';
export const schemaKeywords: ReadonlySet<string> = new Set([
  ...standardKeywordHelp.keys(),
  ...extensionKeywords.map(({ name }) => name),
  'coercion',
  'validations',
]);
const sectionNames = new Set(Object.keys(envelopeSections));

/** Keywords of older drafts and other tools that look like slips for ours. */
const otherKeywords = new Set([
  'id',
  '$recursiveRef',
  '$recursiveAnchor',
  'example',
  'comment',
  'comments',
  '$comments',
  '_comment',
  'schema',
]);

const guesses = new Map(
  Object.entries({ min: 'minimum', max: 'maximum', regex: 'pattern', fields: 'properties', validators: 'validations' }),
);

function misspelt(written: JsonObject, place: Place, known: ReadonlySet<string>, noun: string): Finding[] {
  return Object.keys(written).flatMap((key) => {
    if (known.has(key) || otherKeywords.has(key)) return [];
    const at = within(place, key);
    if (known === schemaKeywords && key.includes('_') && !/^m(?:in|ax)_length$/.test(key) && findValidation(key)) {
      return [warning(code, at, `${key} is a validation, and runs only under "validations".`, { onKey: true })];
    }
    const guess = [guesses.get(key), `x-${key}`].find(
      (name) => name !== undefined && known.has(name) && key !== 'references',
    );
    const cutShort =
      key.length < 7 ? undefined : [...known].find((name) => name.startsWith(key) && name.length - key.length <= 2);
    const better = guess ?? nearest(key, known) ?? cutShort;
    // Anyone may add an x- keyword, so only a slip for one of ours is suspect.
    if (better === undefined || (key.startsWith('x-') && !better.startsWith('x-'))) return [];
    const { hint, fix } = suggest(at, 'key', better);
    return [
      warning(code, at, `"${key}" is not a ${noun}, so it has no effect.${hint}`, {
        onKey: true,
        fix: better in written ? undefined : fix,
      }),
    ];
  });
}

export function misspeltKeyword({ contract, nodes }: LintSubject): Finding[] {
  const { document, schemaPath } = contract;
  const sections =
    schemaPath.length > 0 && isJsonObject(document) ? misspelt(document, { path: [] }, sectionNames, 'section') : [];
  return [...sections, ...nodes.flatMap((node) => misspelt(keywordsOf(node), node, schemaKeywords, 'keyword'))];
}
