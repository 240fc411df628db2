import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = {
  panes: { 'test-data': lazy(() => import('./test-data-pane.tsx')) },
};
