import type { JsonObject, JsonValue, Path } from './json.ts';
import type { Problem } from './problem.ts';

export type Syntax = 'yaml' | 'json';
export type Dialect = '2020-12' | '2019-09' | 'draft-07' | 'draft-06' | 'draft-04';

export interface ContractOptions {
  /** The contract's name. Without it: the chosen model, the schema's `title`, or `metadata.name`. */
  readonly name?: string | undefined;
  /** The `$defs` entry to use in place of the root. */
  readonly model?: string | undefined;
  /** Replace these two settings of the root's `x-config`. */
  readonly mode?: 'strict' | 'lax' | undefined;
  readonly formats?: 'assert' | 'annotate' | undefined;
  /** Documents that `$ref` may reach, by URI: schemas, envelopes, or the text of either. */
  readonly schemas?: Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown> | undefined;
  /** PyCharter's separate parts, as objects or as text. */
  readonly coercionRules?: unknown;
  readonly validationRules?: unknown;
  readonly metadata?: unknown;
  /** The dialect of a schema that has no `$schema`. The default is 2020-12. */
  readonly dialect?: Dialect | undefined;
  /** The contract's own address, against which relative references resolve. */
  readonly baseUri?: string | undefined;
}

/** One of the contract's own tests. */
export interface Sample {
  readonly name: string;
  readonly valid: boolean;
  readonly data: JsonValue;
  /** The `$defs` entry that the sample is for, where that is not the root. */
  readonly model?: string;
}

export interface Contract {
  readonly name: string;
  /** `metadata.version`, or PyCharter's `version` in the schema, exactly as written. */
  readonly version: string | undefined;
  /** The source. A contract made from an object has that object's JSON. */
  readonly text: string;
  readonly syntax: Syntax;
  /** All of the text as data, unknown sections included. */
  readonly document: JsonValue;
  /** Where the schema is in the document: `['schema']` in an envelope, else `[]`. */
  readonly schemaPath: Path;
  /** The schema as written. */
  readonly schema: JsonObject | boolean;
  readonly dialect: Dialect;
  readonly metadata: JsonObject;
  readonly ownership: JsonObject;
  readonly governanceRules: JsonObject;
  readonly samples: readonly Sample[];
  /** What was bent to let the contract load. */
  readonly warnings: readonly Problem[];
}
