import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = { panes: { diagram: lazy(() => import('./diagram-pane.tsx')) } };
