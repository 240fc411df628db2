import type { ImportFormat } from './importer.ts';

export const codeImports: readonly ImportFormat[] = [];
