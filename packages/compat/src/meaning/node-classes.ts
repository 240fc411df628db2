import { type Config, isJsonObject, type JsonValue, limitKeywords, type SchemaNode, valueAt } from '@covenant/contract';
import type { Deadline } from '../deadline.ts';
import { valueKey } from '../logic/formula.ts';

const valueKeywords = [
  'never',
  'unresolved',
  'const',
  ...limitKeywords,
  'minContains',
  'maxContains',
  'aliases',
  'computed',
  'onError',
  'discriminator',
] as const;
const singleChildren = [
  'ref',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'items',
  'unevaluatedItems',
  'contains',
  'not',
  'if',
  'then',
  'else',
] as const;
const listedChildren = ['prefixItems', 'allOf', 'anyOf', 'oneOf'] as const;
const namedChildren = ['properties', 'patternProperties', 'dependentSchemas'] as const;

export type NodeClasses = ReadonlyMap<SchemaNode, number>;

interface Outline {
  readonly label: string;
  readonly children: readonly SchemaNode[];
}

/**
 * Numbers the nodes of any number of contracts so that two have one number only when they, and all that they lead
 * to, judge alike. Wording, key order and where a definition is kept make no difference. Cycles are no obstacle:
 * nodes start out alike and are split until nothing more tells them apart.
 */
export function classifyNodes(nodes: readonly SchemaNode[], deadline: Deadline): NodeClasses {
  const defaultsCount = nodes.some(canJudgeDefaults);
  const namesCount = nodes.some((node) => node.discriminator !== undefined);
  const configKeys = new Map<Config, number>();
  const configIds = new Map<string, number>();
  const outlines = nodes.map((node) => {
    if (!configKeys.has(node.config)) configKeys.set(node.config, idIn(configIds, configKey(node.config)));
    const { label, children } = outlineOf(node);
    const defaults = defaultsCount
      ? `${node.freshDefault} ${node.default === undefined ? '' : valueKey(node.default)}`
      : '';
    const name = namesCount ? JSON.stringify(node.definitionName) : '';
    return { node, label: `${configKeys.get(node.config)} ${name} ${defaults} ${label}`, children };
  });

  const labels = new Map<string, number>();
  const classes = new Map(outlines.map(({ node, label }) => [node, idIn(labels, label)]));
  // A label names the children's places, so a node without children has its last number already.
  const parents = outlines.filter(({ children }) => children.length > 0);
  for (let count = -1; ; ) {
    deadline.checkNow();
    const ids = new Map<string, number>();
    const refined = parents.map(({ node, children }) =>
      idIn(ids, `${classes.get(node)} ${children.map((child) => classes.get(child))}`),
    );
    if (ids.size === count) return classes;
    count = ids.size;
    for (const [index, { node }] of parents.entries()) classes.set(node, labels.size + (refined[index] ?? 0));
  }
}

function idIn(ids: Map<string, number>, key: string): number {
  const id = ids.get(key) ?? ids.size;
  ids.set(key, id);
  return id;
}

/** Defaults come after the standard keywords, so only what runs later can refuse a record over one. */
function canJudgeDefaults(node: SchemaNode): boolean {
  const rules = node.validations.length + node.checks.length;
  return rules > 0 || node.config.validate_default || node.computed !== undefined || node.onError !== undefined;
}

function configKey({ hide_input_in_errors, frozen, fail_fast, from_attributes, ...judging }: Config): string {
  return valueKey(judging);
}

function outlineOf(node: SchemaNode): Outline {
  const words: string[] = [];
  const children: SchemaNode[] = [];
  function note(keyword: string, value: unknown): void {
    if (value !== undefined) words.push(keyword, valueKey(value as JsonValue));
  }
  // Asking nodes of many shapes for keywords that they lack is slow.
  const present = new Set(Object.keys(node));
  for (const keyword of valueKeywords) if (present.has(keyword)) note(keyword, node[keyword]);
  note('types', node.types?.toSorted());
  if (node.enum) words.push('enum', `[${node.enum.map(valueKey).sort()}]`);
  note('required', node.required?.toSorted());
  note('dependentRequired', node.dependentRequired && [...node.dependentRequired]);
  if (node.discriminator !== undefined && isJsonObject(node.raw)) note('mapping', valueAt(node.raw, ['discriminator']));
  for (const { name, options, severity } of node.coercions) note('coercion', [name, options, severity]);
  for (const { name, options, severity } of node.validations) note('validation', [name, options, severity]);
  for (const { rule, severity } of node.checks) note('check', [rule, severity]);

  for (const keyword of singleChildren) {
    const child = node[keyword];
    if (child) note(keyword, children.push(child));
  }
  for (const keyword of listedChildren) {
    for (const child of node[keyword] ?? []) note(keyword, children.push(child));
  }
  for (const keyword of namedChildren) {
    if (node[keyword]) words.push(keyword);
    for (const [name, child] of [...(node[keyword] ?? [])].sort(([left], [right]) => (left < right ? -1 : 1))) {
      words.push(JSON.stringify(name));
      children.push(child);
    }
  }
  return { label: words.join(' '), children };
}
