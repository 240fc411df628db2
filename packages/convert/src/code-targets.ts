import { type ExportTarget, modeOption } from './exporter.ts';

export const codeTargets: readonly ExportTarget[] = [
  {
    id: 'typescript',
    label: 'TypeScript',
    description: 'Types for the cleaned value and for what is accepted.',
    group: 'Code',
    fileName: 'types.ts',
    mediaType: 'text/plain',
    language: 'typescript',
    options: [],
    load: async () => (await import('./typescript/export-typescript.ts')).exportTypeScript,
  },
  {
    id: 'json-schema',
    label: 'JSON Schema',
    description: 'One plain 2020-12 document, with the rules as standard keywords.',
    group: 'Schemas',
    fileName: 'schema.json',
    mediaType: 'application/schema+json',
    language: 'json',
    options: [modeOption],
    load: async () => (await import('./json-schema/export-json-schema.ts')).exportJsonSchema,
  },
];
