import { codeTargets } from './code-targets.ts';
import type { ExportTarget } from './exporter.ts';

export type * from './exporter.ts';

/** Every target, in the order of a menu. Importing this loads no exporter. */
export const exportTargets: readonly ExportTarget[] = [
  ...codeTargets,
  {
    id: 'odcs',
    label: 'ODCS',
    description: 'Open Data Contract Standard 3.1, with ownership, keys and quality checks.',
    group: 'Schemas',
    fileName: 'contract.odcs.yaml',
    mediaType: 'application/yaml',
    language: 'yaml',
    options: [],
    load: async () => (await import('./odcs/export-odcs.ts')).exportOdcs,
  },
];
