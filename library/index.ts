// The public library. Whatever is exported here is kept in every later release.
export type { Change, Diff, DiffOptions, Direction, Verdict } from '@covenant/compat';
export { diffContracts } from '@covenant/compat';
export type { Contract, ContractOptions, JsonObject, JsonValue, Problem, Sample } from '@covenant/contract';
export { ContractError } from '@covenant/contract';
export type { ExportOptions, ExportResult, ImportFile, ImportResult, Loss } from '@covenant/convert';
export { exportContract, ImportError, importContract } from '@covenant/convert';
export type { CheckedRow, CheckOptions, DataInput, Report, RowIssue } from '@covenant/data';
export { checkFile, DataError, inferContract } from '@covenant/data';
export type { DumpOptions, Issue, Model, ModelOptions, ValidateOptions, ValidationResult } from '@covenant/model';
export {
  createModel,
  fromObject,
  fromText,
  lintContract,
  parseContract,
  registerCoercion,
  registerValidation,
  ValidationError,
} from '@covenant/model';
export { type Client, createClient, ServerError } from './client.ts';
export type * from './client-types.ts';
export { fromFile } from './files.ts';
export { fromUrl, type UrlOptions } from './from-url.ts';
