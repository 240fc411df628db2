import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = { dialogs: { share: lazy(() => import('./share-dialog.tsx')) } };
