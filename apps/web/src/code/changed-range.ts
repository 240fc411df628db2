export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Between the halves of a CRLF or a surrogate pair, where an editor cannot cut. */
function splitsPair(text: string, offset: number): boolean {
  return /^(\r\n|[\uD800-\uDBFF][\uDC00-\uDFFF])$/.test(text.slice(Math.max(0, offset - 1), offset + 1));
}

/** The one stretch of `before` to replace to get `after`, so that the cursor and folds around it stay. */
export function changedRange(before: string, after: string): Splice {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  if (splitsPair(before, start) || splitsPair(after, start)) start--;
  let kept = 0;
  while (kept < shorter - start && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  if (kept > 0 && (splitsPair(before, before.length - kept) || splitsPair(after, after.length - kept))) kept--;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}
