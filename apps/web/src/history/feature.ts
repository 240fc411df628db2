import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = { pages: { history: lazy(() => import('./history-page.tsx')) } };
