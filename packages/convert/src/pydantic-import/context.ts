import type { JsonObject, JsonValue, Path } from '@covenant/contract';
import type { Losses } from '../losses.ts';
import type { PythonClass, Scope, Variable } from './scope.ts';
import type { Written } from './values.ts';

/** The arguments of `Field()`, or the settings of a model, by name. */
export type Options = ReadonlyMap<string, Written>;

/** The schema that each type variable stands for. */
export type TypeArguments = ReadonlyMap<string, JsonObject>;

export interface Context {
  readonly scope: Scope;
  /** The class and field being read. */
  readonly path: Path;
  readonly losses: Losses;
  readonly typeArguments: TypeArguments;
  /** The `x-config` of the model being read. */
  readonly settings: Readonly<Record<string, JsonValue>>;
  /** What `Self` means. */
  readonly self: JsonObject;
  /** The type aliases being written out, so that one that holds itself ends. */
  readonly openAliases: readonly Variable[];
  /** A reference to the entry of `$defs` for a class or an alias, which is made on first use. */
  refer(target: PythonClass | Variable, typeArguments: readonly JsonObject[]): JsonObject;
}

export function lose({ losses, path, scope }: Context, msg: string): void {
  losses.add({ path, file: scope.file }, msg);
}
