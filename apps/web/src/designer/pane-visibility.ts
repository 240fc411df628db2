import { createContext, use } from 'react';

export const PaneVisibility = createContext(true);

/** A pane stays mounted behind other tabs, where it should do no work. */
export function usePaneVisible(): boolean {
  return use(PaneVisibility);
}
