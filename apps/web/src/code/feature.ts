import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = { panes: { code: lazy(() => import('./code-pane.tsx')) } };
