import { type Finding, type JsonValue, nearest, type Place, type QuickFix } from '@covenant/contract';

export function within({ path, file }: Place, ...steps: readonly (string | number)[]): Place {
  return { path: [...path, ...steps], file };
}

interface Extras {
  readonly onKey?: boolean;
  readonly fix?: QuickFix | undefined;
}

function finding(
  severity: Finding['severity'],
  code: string,
  { path, file }: Place,
  msg: string,
  { onKey, fix }: Extras,
): Finding {
  // Edits reach only the contract's own text.
  return { severity, code, msg, path, ...(file === undefined ? fix && { fix } : { file }), ...(onKey && { onKey }) };
}

export function error(code: string, place: Place, msg: string, extras: Extras = {}): Finding {
  return finding('error', code, place, msg, extras);
}

export function warning(code: string, place: Place, msg: string, extras: Extras = {}): Finding {
  return finding('warning', code, place, msg, extras);
}

export function setFix({ path }: Place, value: JsonValue, title: string): QuickFix {
  return { title, edits: [{ op: 'set', path, value }] };
}

export function removeFix({ path }: Place, what: string): QuickFix {
  return { title: `Remove ${what}`, edits: [{ op: 'remove', path }] };
}

export interface Suggestion {
  /** Ends a message: empty, or a space and a question. */
  readonly hint: string;
  readonly fix: QuickFix | undefined;
  readonly onKey: boolean;
}

/** Offers `better` in place of the key, or the value, at a place. */
export function suggest(place: Place, part: 'key' | 'value', better: string | undefined): Suggestion {
  const onKey = part === 'key';
  if (better === undefined) return { hint: '', fix: undefined, onKey };
  const title = `Change to ${better}`;
  const fix: QuickFix = onKey
    ? { title, edits: [{ op: 'rename', path: place.path, to: better }] }
    : setFix(place, better, title);
  return { hint: ` Did you mean "${better}"?`, fix, onKey };
}

export function suggestNearest(
  place: Place,
  part: 'key' | 'value',
  word: string,
  candidates: Iterable<string>,
): Suggestion {
  return suggest(place, part, nearest(word, candidates));
}
