import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = { panes: { docs: lazy(() => import('./docs-pane.tsx')) } };
