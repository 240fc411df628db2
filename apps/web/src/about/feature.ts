import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = { panes: { about: lazy(() => import('./about-pane.tsx')) } };
