export const sizes = { width: 224, header: 32, line: 24, padding: 4 } as const;

/** One row of the outline, in a box. */
export interface Entry {
  readonly id: string;
  readonly name: string;
  readonly type: string;
  readonly required: boolean;
  readonly isKey: boolean;
  /** The box that its line would go to, if that were drawn. */
  readonly leadsTo: string | undefined;
}

export interface Box {
  /** The id of the row whose members it lists. */
  readonly id: string;
  readonly title: string;
  readonly subtitle: string;
  /** The root or a definition, as opposed to a group inside one. */
  readonly isModel: boolean;
  readonly takesFields: boolean;
  readonly entries: readonly Entry[];
  /** How many entries are left out. */
  readonly more: number;
}

export interface Link {
  readonly kind: 'nests' | 'uses' | 'refers';
  /** Each end is a box, and an entry of it or else its header. */
  readonly from: { readonly box: string; readonly entry?: string | undefined };
  readonly to: { readonly box: string; readonly entry?: string | undefined };
}

export interface PlacedBox extends Box {
  readonly x: number;
  readonly y: number;
  readonly height: number;
}

export interface RoutedLink extends Link {
  /** SVG path data, of the line and of its arrowhead. */
  readonly line: string;
  readonly arrow: string;
}

export interface Diagram {
  readonly boxes: readonly PlacedBox[];
  readonly links: readonly RoutedLink[];
  /** How many boxes are not drawn. */
  readonly omitted: number;
}

/** The height of the middle of an entry, or else of the header. */
export function levelOf(box: PlacedBox, entry: string | undefined): number {
  const index = box.entries.findIndex(({ id }) => id === entry);
  return box.y + (index < 0 ? sizes.header / 2 : sizes.header + sizes.padding + (index + 0.5) * sizes.line);
}

export const linkLooks = {
  nests: { label: 'Contains', dashes: undefined },
  uses: { label: 'Uses', dashes: undefined },
  refers: { label: 'Refers to', dashes: '5 4' },
} as const;
