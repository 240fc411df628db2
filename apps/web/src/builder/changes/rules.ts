import {
  isJsonObject,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  type Path,
  type RuleUse,
  type SchemaNode,
} from '@covenant/contract';
import { findCoercion, findValidation, type RuleDefinition } from '@covenant/model';
import type { RuleKind } from '../outline/outline.ts';
import { ownPartsOf } from '../outline/own-parts.ts';
import { makeWritable } from './dialect.ts';
import { type Draft, samePath, startsWith } from './draft.ts';
import type { IntentOf } from './intent.ts';
import { ruleSectionPath } from './path-mentions.ts';
import { fieldAt, namesAlong } from './places.ts';

const homes = {
  coercions: { keyword: 'coercion', section: 'coercion_rules' },
  validations: { keyword: 'validations', section: 'validation_rules' },
} as const;

function isListed(rule: Path): boolean {
  return rule.at(-2) === 'x-validators';
}

export function optionsPathOf(rule: Path): Path {
  return isListed(rule) ? [...rule, 'params'] : rule;
}

export function rulesOf(node: SchemaNode, kind: RuleKind): RuleUse[] {
  return ownPartsOf(node).flatMap((part) => part[kind]);
}

function ruleAt(node: SchemaNode, rule: Path): { readonly use: RuleUse; readonly kind: RuleKind } {
  for (const kind of ['coercions', 'validations'] as const) {
    const use = rulesOf(node, kind).find(({ path }) => samePath(path, rule));
    if (use?.file) throw new Error(`This rule is written in ${use.file}. Change it there.`);
    if (use) return { use, kind };
  }
  throw new Error('That rule is no longer on the field.');
}

/** The keyword or rule-section entry that holds a rule. */
function holderOf(rule: Path, kind: RuleKind): Path {
  return kind === 'validations' || typeof rule.at(-1) === 'number' ? rule.slice(0, -1) : rule;
}

/** Beside the field's other rules; else in the contract's rule section, if it keeps one; else on the field. */
function homeOf(draft: Draft, node: SchemaNode, kind: RuleKind): Path {
  const last = rulesOf(node, kind).at(-1);
  if (last && !last.file) return holderOf(last.path, kind);
  const section = ruleSectionPath(draft, homes[kind].section);
  const steps = node.path.slice(draft.contract.schemaPath.length);
  const isPlainField = steps.length > 0 && steps.every((step, index) => index % 2 === 1 || step === 'properties');
  return section && isPlainField
    ? [...section, namesAlong(draft, node.path).join('.')]
    : [...node.path, homes[kind].keyword];
}

function coercionAs(name: string, options: JsonObject): JsonValue {
  return Object.keys(options).length === 0 ? name : { name, ...options };
}

/** Values with which a new rule is valid at once, and changes as little as it can. */
function startingOptions(draft: Draft, node: SchemaNode, rule: RuleDefinition, kind: RuleKind): JsonObject {
  const field = fieldAt(draft, node.path);
  const sibling = [...(field?.owner.properties ?? [])].find(([name]) => name !== field?.name);
  const options = rule.options
    .filter(({ required }) => required)
    .map(({ name, kind: control, example }): [string, JsonValue] => {
      if (control === 'expression') return [name, kind === 'coercions' ? 'value' : 'value != null'];
      if (control !== 'condition') return [name, example];
      if (!sibling) throw new Error('This rule needs another field beside this one. Add that first.');
      return [
        name,
        { field: sibling[0], value: sibling[1].enum?.[0] ?? (sibling[1].types?.includes('boolean') || 'yes') },
      ];
    });
  const last = rule.options.at(-1);
  const needsOne = last !== undefined && options.length === 0 && rule.problem?.({}) !== undefined;
  return objectFromEntries(needsOne ? [[last.name, last.example]] : options);
}

export function addRule(draft: Draft, { paths, rules: kind, name }: IntentOf<'addRule'>): void {
  const rule = kind === 'coercions' ? findCoercion(name) : findValidation(name);
  if (!rule) throw new Error(`There is no rule named "${name}".`);
  for (const node of paths.map((path) => draft.node(path))) {
    const canRepeat = kind === 'coercions' && rule.options.some(({ required }) => required);
    if (!canRepeat && rulesOf(node, kind).some((use) => use.name === name)) continue;
    const options = startingOptions(draft, node, rule, kind);
    const home = homeOf(draft, node, kind);
    const written = draft.get(home);
    makeWritable(draft, node.path, false);
    if (home.at(-1) === 'x-validators') {
      draft.insert([...home, draft.list(home).length], {
        name,
        ...(Object.keys(options).length > 0 && { params: options }),
        ...(kind === 'coercions' && { pre: true }),
      });
    } else if (kind === 'validations') draft.set([...home, name], Object.keys(options).length > 0 ? options : null);
    else draft.set(home, written ? [...[written].flat(), coercionAs(name, options)] : coercionAs(name, options));
  }
}

export function configureRule(draft: Draft, { path, rule, options }: IntentOf<'configureRule'>): void {
  const { use, kind } = ruleAt(draft.node(path), rule);
  if (isListed(rule)) draft.setFilled(optionsPathOf(rule), options);
  else if (kind === 'coercions') draft.set(rule, coercionAs(use.name, options));
  else draft.set(rule, Object.keys(options).length > 0 ? options : null);
}

export function replaceCoercion(draft: Draft, { path }: RuleUse, name: string): void {
  draft.set(path, isListed(path) ? { name, pre: true } : name);
}

export function removeRule(draft: Draft, { path, rule }: IntentOf<'removeRule'>): void {
  const node = draft.node(path);
  const { kind } = ruleAt(node, rule);
  const holder = holderOf(rule, kind);
  draft.set(rule, undefined);
  const rest = draft.get(holder);
  if ((Array.isArray(rest) || isJsonObject(rest)) && Object.keys(rest).length === 0) draft.set(holder, undefined);
  // A rule section hides the field's own rule, which would now come back.
  const wasInSection = !startsWith(holder, draft.contract.schemaPath) && draft.get(holder) === undefined;
  if (wasInSection) for (const part of ownPartsOf(node)) draft.set([...part.path, homes[kind].keyword], undefined);
}

export function moveRule(draft: Draft, { path, rule, by }: IntentOf<'moveRule'>): void {
  const node = draft.node(path);
  const { use, kind } = ruleAt(node, rule);
  const rules = rulesOf(node, kind);
  const other = rules[rules.indexOf(use) + by];
  if (!other) return;
  if (!samePath(other.path.slice(0, -1), rule.slice(0, -1))) {
    throw new Error('These two rules are written in different places, so their order can only be changed in Code.');
  }
  const [first, second] = by < 0 ? [other.path, rule] : [rule, other.path];
  if (typeof first.at(-1) === 'number') draft.move(second, first);
  else draft.move(second, second, String(first.at(-1)));
}
