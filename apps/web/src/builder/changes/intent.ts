import type { JsonObject, JsonValue, Path } from '@covenant/contract';
import type { TypeId } from '../outline/field-types.ts';
import type { Clause, RuleKind } from '../outline/outline.ts';

/** A type from the menu, the path of a definition, or the address of a saved contract. */
export type TypeChoice = TypeId | Path | { readonly uri: string };

/** A place among a row's children: before or after one of them, else last. */
export interface Destination {
  readonly parent: Path;
  readonly before?: Path | undefined;
  readonly after?: Path | undefined;
}

interface Intents {
  /** A field, or with no name the next position or alternative. */
  add: { to: Destination; name?: string | undefined; type?: TypeChoice | undefined };
  paste: { to: Destination; text: string };
  rename: { path: Path; to: string };
  retype: { paths: readonly Path[]; type: TypeChoice };
  /** `undefined` clears the setting. */
  set: { paths: readonly Path[]; setting: string; value: JsonValue | undefined };
  remove: { paths: readonly Path[] };
  duplicate: { paths: readonly Path[] };
  move: { paths: readonly Path[]; to: Destination };
  group: { paths: readonly Path[] };
  addRule: { paths: readonly Path[]; rules: RuleKind; name: string };
  /** `rule` is where the rule is written; `options` may hold `message` and `severity`. */
  configureRule: { path: Path; rule: Path; options: JsonObject };
  removeRule: { path: Path; rule: Path };
  moveRule: { path: Path; rule: Path; by: -1 | 1 };
  /** `check` is where it is written, or its number among the row's checks; one past the last is a new check. */
  setCheck: { path: Path; check: Path | number; values: JsonObject };
  removeCheck: { check: Path };
  /** `on` is the field to test first. */
  addCondition: { path: Path; on?: string | undefined };
  setCondition: { path: Path; clauses: readonly Clause[] };
  addOtherwise: { path: Path };
  addPattern: { path: Path };
  addDefinition: { name: string };
  extract: { path: Path };
  inline: { path: Path };
}

export type IntentKind = keyof Intents;
export type IntentOf<Kind extends IntentKind> = Readonly<Intents[Kind]>;
/** What the analyst asked for, as data. */
export type Intent = { [Kind in IntentKind]: { readonly kind: Kind } & IntentOf<Kind> }[IntentKind];
