import { type Cell, type Expectation, textOf } from './data-file.ts';

const rowsSearched = 50;
const longestPreamble = 12;

export function isBlank(row: readonly Cell[]): boolean {
  return row.every((cell) => typeof cell === 'string' && cell.trim() === '');
}

export function fieldsNamedIn(row: readonly Cell[], expected: Expectation | undefined): number {
  return expected ? [...new Set(filledIn(row))].filter((text) => expected.isField(text)).length : 0;
}

/** The most frequent number; the later of two that tie, since titles come first. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  let best = 0;
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
    if ((counts.get(value) ?? 0) >= (counts.get(best) ?? 0)) best = value;
  }
  return best;
}

/** The index of the row that names the columns, among the first rows of a file. */
export function headerIndex(rows: readonly (readonly Cell[])[], expected: Expectation | undefined): number {
  const byLayout = headerByLayout(rows);
  const named = rows.slice(0, rowsSearched).map((row) => fieldsNamedIn(row, expected));
  const most = Math.max(0, ...named);
  const byName = named.indexOf(most);
  if (most <= (named[byLayout] ?? 0)) return byLayout;
  // A value that happens to be a field's name must not turn the data above it into a title.
  return most > 1 || byName < byLayout || filledIn(rows[byName] ?? []).length === 1 ? byName : byLayout;
}

/** Whether a row holds what no column is called: the file may have no header. */
export function looksLikeData(row: readonly Cell[]): boolean {
  const texts = filledIn(row);
  if (texts.some((text) => /^[^\s@]+@[^\s@]+\.\w+$|^[0-9a-f]{8}-[0-9a-f]{4}-/i.test(text))) return true;
  // Years, months and question numbers do name columns, but not the first one.
  return /^[-+]?[\d.,:/ -]+$/.test(texts[0] ?? '') && !/^(?:19|20)\d\d$|^0$/.test(texts[0] ?? '');
}

function filledIn(row: readonly Cell[]): string[] {
  return row.map((cell) => textOf(cell).trim()).filter((text) => text !== '');
}

function isWords(row: readonly Cell[]): boolean {
  return filledIn(row).every((text) => /^[\p{L}_#]/u.test(text) && !/[@:]/.test(text));
}

function headerByLayout(rows: readonly (readonly Cell[])[]): number {
  const filled = rows.map((row) => filledIn(row).length);
  const sorted = filled.filter((count) => count > 0).sort((left, right) => left - right);
  const typical = sorted[Math.floor(sorted.length * 0.75)] ?? 0;
  // A header can lack a name or two; a title, or a row of group names, lacks most.
  const enough = typical < 3 ? typical : Math.max(2, Math.ceil(typical * 0.7));
  let index = Math.max(
    0,
    filled.findIndex((count) => count > 0 && count >= enough),
  );
  // One row with too many cells must not make a title of the header.
  const first = filled.findIndex((count) => count > 0);
  const firstRow = rows[first] ?? [];
  if (
    (filled[first] ?? 0) > 1 &&
    filled[first] === firstRow.length &&
    isWords(firstRow) &&
    !isWords(rows[index] ?? [])
  ) {
    index = (filled[first + 1] ?? 0) > 0 ? first : index;
  }
  // A header may lack more names, such as that of an index column, where the row below it is plainly data.
  const above = rows[index - 1] ?? [];
  const named = filled[index - 1] ?? 0;
  const isSparseHeader = named * 2 >= typical && (named > 1 || textOf(above[0]) === '') && isWords(above);
  if (named > 0 && isSparseHeader && !isWords(rows[index] ?? []) && !rows[index]?.some(isYear)) index--;
  // Export details are as wide as a narrow table, but a blank row sets them off from a row of names.
  const gap = filled.indexOf(0, index);
  const next = filled.findIndex((count, at) => at > gap && count > 0);
  if (gap < 0 || next < 0 || gap - index > longestPreamble) return index;
  const isDetails = !isWords(rows[index] ?? []) && !looksLikeData(rows[next] ?? []) && !rows[index]?.some(isYear);
  const isWider = (filled[next] ?? 0) > Math.max(...rows.slice(index, gap).map((row) => filledIn(row).length));
  return isWords(rows[next] ?? []) && (isDetails || isWider) && (filled[next] ?? 0) >= enough ? next : index;
}

function isYear(cell: Cell): boolean {
  return /^(?:19|20)\d\d$/.test(textOf(cell));
}
