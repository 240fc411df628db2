import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = { panes: { form: lazy(() => import('./form-pane.tsx')) } };
