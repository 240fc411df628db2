import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = {
  panes: { types: lazy(() => import('./types-pane.tsx')) },
  dialogs: { export: lazy(() => import('./export-dialog.tsx')) },
};
