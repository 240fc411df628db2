import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = { panes: { fields: lazy(() => import('./fields-pane.tsx')) } };
