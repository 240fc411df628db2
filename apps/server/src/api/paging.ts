export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

/** `rows` come from a query for one more than `limit`, which shows whether another page follows. */
export function pageOf<Row, Item>(
  rows: readonly Row[],
  limit: number,
  cursorOf: (row: Row) => string | number,
  itemOf: (row: Row) => Item,
): Page<Item> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit).map(itemOf), nextCursor: last === undefined ? null : String(cursorOf(last)) };
}
