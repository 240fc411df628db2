export { exportContract } from './export-contract.ts';
export { exportTargets } from './export-targets.ts';
export type * from './exporter.ts';
export { type ImportResult, importContract, recogniseImport } from './import-contract.ts';
export { importFormats } from './import-formats.ts';
export type { ImportFile } from './import-source.ts';
export { ImportError, type ImportFormat } from './importer.ts';
export { describeLoss, type Loss } from './losses.ts';
