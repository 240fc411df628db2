/** Up to this many boxes are all drawn. More would be a wall of lines, so a larger contract starts with a few. */
const fewBoxes = 24;
const firstBoxes = 12;
const mostBoxes = 150;

interface Choice {
  /** Every box, the main model first, each with the boxes that its lines lead to. */
  readonly neighbours: ReadonlyMap<string, readonly string[]>;
  /** The boxes that were asked for. */
  readonly wanted: readonly string[];
  readonly showsAll: boolean;
}

/** The boxes nearest to the main model, and each wanted one with those on the way to it. */
export function chooseBoxes({ neighbours, wanted, showsAll }: Choice): string[] {
  const reachedFrom = new Map<string, string | undefined>();
  for (const start of neighbours.keys()) {
    if (reachedFrom.has(start)) continue;
    reachedFrom.set(start, undefined);
    const queue = [start];
    for (const id of queue) {
      for (const next of neighbours.get(id) ?? []) {
        if (reachedFrom.has(next)) continue;
        reachedFrom.set(next, id);
        queue.push(next);
      }
    }
  }
  const order = [...reachedFrom.keys()];
  const chosen = new Set(order.slice(0, showsAll || order.length <= fewBoxes ? mostBoxes : firstBoxes));
  for (const end of wanted) {
    for (let id: string | undefined = end; id !== undefined; id = reachedFrom.get(id)) chosen.add(id);
  }
  return order.filter((id) => chosen.has(id));
}
