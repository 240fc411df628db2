import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export const feature: Feature = {
  dialogs: { 'contract-settings': lazy(() => import('./contract-settings-dialog.tsx')) },
};
