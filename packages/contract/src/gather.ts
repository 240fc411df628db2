/** As `flatMap`, for code that runs for every field: V8 takes several times as long over `flatMap` as over this loop. */
export function gather<Source, Item>(
  sources: readonly Source[],
  itemsOf: (source: Source) => readonly Item[] | undefined,
): Item[] {
  const gathered: Item[] = [];
  for (const source of sources) {
    const items = itemsOf(source);
    if (items) for (const item of items) gathered.push(item);
  }
  return gathered;
}
