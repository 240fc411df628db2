import { entriesOf, isJsonObject, type JsonValue, type Path, valueAt } from '../json.ts';
import type { Finding } from '../problem.ts';
import { readCoercions, readValidations } from './read-rules.ts';
import type { Place, RuleUse } from './schema-node.ts';

export type RuleKind = 'coercions' | 'validations';

/** What `coercion_rules` or `validation_rules` says of one field. */
export interface FieldRules extends Place {
  readonly kind: RuleKind;
  readonly fieldPath: string;
  readonly rules: readonly RuleUse[];
  /** Set once the field has been found. */
  isUsed: boolean;
}

/** Field rules on their way down the schema. `rest` is what is left of the dotted path. */
export type PendingRules =
  | { readonly entry: FieldRules; readonly stage: 'seeking'; readonly rest: string }
  /** `replacing` is for what the field refers to or combines, whose inline rules give way too. */
  | { readonly entry: FieldRules; readonly stage: 'arrived' | 'replacing' };

export const ruleSections = { coercions: 'coercion_rules', validations: 'validation_rules' } as const;

/** Reads a rule section or file, whose entries stand directly in it or under `rules`. */
export function readRuleFile(
  kind: RuleKind,
  section: JsonValue | undefined,
  place: Place,
  schema: JsonValue,
): FieldRules[] {
  if (!isJsonObject(section)) return [];
  const isField = (name: string): boolean => valueAt(schema, ['properties', name]) !== undefined;
  const { rules } = section;
  const isWrapped = isJsonObject(rules) && (!isField('rules') || Object.keys(rules).some(isField));
  const read = kind === 'coercions' ? readCoercions : readValidations;
  return entriesOf(isWrapped ? rules : section)
    .filter(([name]) => isWrapped || isField(name) || !['version', 'description'].includes(name))
    .map(([fieldPath, value]) => {
      const at = { path: [...place.path, ...(isWrapped ? ['rules'] : []), fieldPath], file: place.file };
      return { kind, fieldPath, rules: read(value, at), isUsed: false, ...at };
    });
}

const inPlaceKeywords = ['$ref', 'allOf', 'anyOf', 'oneOf', 'then', 'else', 'dependentSchemas', 'dependencies'];

/** The rules that go on into a subschema. A dotted path passes through lists: `lines.sku`. */
export function pendingBelow(pending: readonly PendingRules[], [keyword, name]: Path): PendingRules[] {
  return pending.flatMap((rules): PendingRules[] => {
    const { entry } = rules;
    if (inPlaceKeywords.includes(String(keyword)))
      return [rules.stage === 'seeking' ? rules : { entry, stage: 'replacing' }];
    if (rules.stage !== 'seeking') return [];
    if (keyword === 'items') return [rules];
    if (keyword !== 'properties') return [];
    if (rules.rest === name) return [{ entry, stage: 'arrived' }];
    const prefix = [`${name}.`, `${name}[].`].find((start) => rules.rest.startsWith(start));
    return prefix ? [{ entry, stage: 'seeking', rest: rules.rest.slice(prefix.length) }] : [];
  });
}

/** A node's rules of one kind: those of the last rule file that names it, else its own. */
export function effectiveRules(
  kind: RuleKind,
  inline: readonly RuleUse[],
  pending: readonly PendingRules[],
): readonly RuleUse[] {
  let rules = inline;
  for (const { entry, stage } of pending) {
    if (entry.kind !== kind || stage === 'seeking') continue;
    entry.isUsed = true;
    rules = stage === 'arrived' ? entry.rules : [];
  }
  return rules;
}

export function unusedRuleFinding({ fieldPath, path, file }: FieldRules, suggestion: string | undefined): Finding {
  const fix = suggestion !== undefined && file === undefined;
  return {
    severity: 'warning',
    code: 'unknown_field',
    msg: `There is no field "${fieldPath}", so this rule never runs.${suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`}`,
    path,
    file,
    onKey: true,
    ...(fix && { fix: { title: `Change to ${suggestion}`, edits: [{ op: 'rename', path, to: suggestion }] } }),
  };
}
