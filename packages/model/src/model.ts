import type { Contract, ContractOptions, JsonObject } from '@covenant/contract';
import type { StandardSchemaV1 } from '@standard-schema/spec';

/** One fault in data. */
export interface Issue {
  /** Pydantic's code where it has one, or the name of the rule that failed. */
  readonly type: string;
  readonly loc: readonly (string | number)[];
  readonly msg: string;
  readonly input?: unknown;
  readonly ctx?: Readonly<Record<string, unknown>>;
}

export type ValidationResult<T = unknown> =
  | { readonly ok: true; readonly value: T; readonly warnings: readonly Issue[] }
  | { readonly ok: false; readonly errors: readonly Issue[]; readonly warnings: readonly Issue[] };

export interface ModelOptions extends ContractOptions {
  /** `interpreted` generates no code: use it for other people's contracts and under a strict CSP. */
  readonly engine?: 'compiled' | 'interpreted' | undefined;
}

export interface ValidateOptions {
  /** Handed to registered validations. */
  readonly context?: unknown;
  readonly mode?: 'strict' | 'lax' | undefined;
}

/** Field names or dotted paths, or a tree of them as in Pydantic: `{ buyer: { city: true } }`. */
export type FieldSelection =
  readonly string[] | ReadonlySet<string> | { readonly [field: string]: boolean | FieldSelection };

export interface DumpOptions {
  readonly include?: FieldSelection | undefined;
  readonly exclude?: FieldSelection | undefined;
  readonly byAlias?: boolean | undefined;
  readonly excludeNone?: boolean | undefined;
  readonly excludeUnset?: boolean | undefined;
  readonly excludeDefaults?: boolean | undefined;
  readonly revealSecrets?: boolean | undefined;
}

export interface Model<T = unknown> extends StandardSchemaV1<unknown, T> {
  readonly contract: Contract;
  validate(data: unknown, options?: ValidateOptions): ValidationResult<T>;
  /** Gives the cleaned value, or throws a `ValidationError`. */
  parse(data: unknown, options?: ValidateOptions): T;
  validateJson(text: string | Uint8Array, options?: ValidateOptions): ValidationResult<T>;
  /** For form, query and environment values, where everything arrives as text. */
  validateStrings(record: unknown, options?: ValidateOptions): ValidationResult<T>;
  /** One result for each row, in order. */
  validateBatch(rows: Iterable<unknown>, options?: ValidateOptions): ValidationResult<T>[];
  /** Validates an update of a cleaned value. Neither argument is changed. */
  assign(value: T, changes: Readonly<Record<string, unknown>>, options?: ValidateOptions): ValidationResult<T>;
  dump(value: T, options?: DumpOptions): unknown;
  toJsonSchema(options?: { readonly mode?: 'input' | 'output' | undefined }): JsonObject;
}
