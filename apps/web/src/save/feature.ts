import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = { dialogs: { save: lazy(() => import('./save-dialog.tsx')) } };
