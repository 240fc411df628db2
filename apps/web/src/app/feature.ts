import type { ComponentType } from 'react';
import type { Command } from '../commands/command-store.ts';
import type { DialogId, PaneId } from '../document/view-store.ts';

export interface DialogProps {
  readonly onClose: () => void;
}

export interface HistoryPageProps {
  readonly contractId: string;
}

/** What a folder's `feature.ts` adds to the app. That file is loaded at start, so its components are lazy. */
export interface Feature {
  readonly panes?: Partial<Record<PaneId, ComponentType>>;
  readonly dialogs?: Partial<Record<DialogId, ComponentType<DialogProps>>>;
  readonly pages?: { readonly history?: ComponentType<HistoryPageProps> };
  /** Offered while the designer is open. */
  readonly commands?: readonly Command[];
}
