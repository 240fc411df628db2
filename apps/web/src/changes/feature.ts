import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = { panes: { changes: lazy(() => import('./changes-pane.tsx')) } };
