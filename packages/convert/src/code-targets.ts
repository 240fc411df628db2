import type { ExportTarget } from './exporter.ts';

export const codeTargets: readonly ExportTarget[] = [];
