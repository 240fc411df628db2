import { writeValue } from './compose.ts';
import type { Style } from './style.ts';
import { type Collection, dataOf, type Entry, entriesWithin, type TextTree } from './text-tree.ts';

/**
 * An edit changes one place. Where a YAML alias shares that place, the alias is first spelt out as the value
 * it stood for, so that it keeps its meaning.
 */
export class Sharing {
  readonly #tree: TextTree;
  readonly #style: Style;

  constructor(tree: TextTree, style: Style) {
    this.#tree = tree;
    this.#style = style;
  }

  /** Call before anything inside the entry changes. */
  releaseAnchor(anchor: Entry): void {
    if (anchor.between.includes('&')) this.#spellOut((_alias, target) => target === anchor);
  }

  /** Call before the entry's value goes away. */
  releaseWithin(entry: Entry): void {
    if (this.#tree.aliases.size === 0) return;
    const inside = new Set(entriesWithin(entry));
    this.#spellOut((alias, target) => inside.has(target) && !inside.has(alias));
  }

  /** Call before the entry moves: an alias must come after its anchor. */
  detach(entry: Entry): void {
    if (this.#tree.aliases.size === 0) return;
    const inside = new Set(entriesWithin(entry));
    this.#spellOut((alias, target) => inside.has(target) !== inside.has(alias));
  }

  #spellOut(matches: (alias: Entry, anchor: Entry) => boolean): void {
    const visit = (entry: Entry, parent: Collection | undefined): void => {
      const { value } = entry;
      if (value.kind !== 'leaf') for (const child of value.entries) visit(child, value);
      else if (value.aliasOf && matches(entry, value.aliasOf)) {
        writeValue(entry, dataOf(value), { style: this.#style, parent });
        this.#tree.aliases.delete(entry);
      }
    };
    visit(this.#tree.root, undefined);
  }
}
