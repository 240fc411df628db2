import { type Path, type SchemaNode, toPointer, valueAt } from '@covenant/contract';
import { fieldReads, fieldReference, parseExpression, renameInExpression } from '@covenant/model';
import { type Draft, startsWith } from './draft.ts';
import { type FieldScope, inPlace } from './field-scope.ts';
import type { Fate } from './follow-field.ts';
import { optionsPathOf } from './rules.ts';

interface Site {
  readonly kind: 'check' | 'computed' | 'rule' | 'condition';
  /** Of the text, and of the whole check or rule. */
  readonly path: Path;
  readonly whole: Path;
  readonly object: SchemaNode;
  /** In a rule, what `value` is. */
  readonly field?: SchemaNode;
}

function fieldSites(object: SchemaNode, field: SchemaNode): Site[] {
  return [...inPlace([field])].flatMap((part) => {
    const computed = [...part.path, 'x-computed'];
    const sites: Site[] =
      part.computed && !part.file ? [{ kind: 'computed', path: computed, whole: computed, object }] : [];
    for (const { name, path: whole, file } of [...part.coercions, ...part.validations]) {
      const options = file ? undefined : optionsPathOf(whole);
      if (options && name === 'expression')
        sites.push({ kind: 'rule', path: [...options, 'rule'], whole, object, field });
      if (options && name === 'only_allow_if')
        sites.push({ kind: 'condition', path: [...options, 'condition', 'field'], whole, object });
    }
    return sites;
  });
}

const knownSites = new WeakMap<Draft, Site[]>();

function sitesOf(draft: Draft): Site[] {
  const sites =
    knownSites.get(draft) ??
    draft.view.nodes.flatMap((object) => [
      ...object.checks.flatMap(({ path, file }): Site[] =>
        file ? [] : [{ kind: 'check', path: [...path, 'rule'], whole: path, object }],
      ),
      ...[...(object.properties?.values() ?? [])].flatMap((field) => fieldSites(object, field)),
    ]);
  knownSites.set(draft, sites);
  return sites;
}

function moved(text: string, from: readonly string[], to: readonly string[]): string {
  const [first = '', ...rest] = to;
  const spelt =
    fieldReference(first) +
    rest.map((name) => (fieldReference(name) === name ? `.${name}` : `[${JSON.stringify(name)}]`)).join('');
  const reads = fieldReads(parseExpression(text)).filter(({ path }) => startsWith(path, from));
  return reads.reduceRight((edited, { spans, viaSelf }) => {
    const start = viaSelf ? edited.lastIndexOf('self', spans[0]?.start) : (spans[0]?.start ?? 0);
    const end = spans[from.length - 1]?.end ?? start;
    const bracket = /["']/.test(edited[end - 1] ?? '') ? edited.indexOf(']', end) + 1 : end;
    return edited.slice(0, start) + spelt + edited.slice(bracket);
  }, text);
}

/** `undefined` where the text reads a field that it can no longer reach. */
function followed(text: string, site: Site, scope: FieldScope, fate: Fate): string | undefined {
  const isWritten = (name: string): boolean => text.includes(name) || /\W/.test(name);
  const ofValue = site.field ? scope.pathsFrom(site.field, isWritten).map((path) => ['value', ...path]) : [];
  // The longest first, since renaming a step changes every path that passes through it.
  const paths = [...scope.pathsFrom(site.object, isWritten), ...ofValue].sort(
    (left, right) => right.length - left.length,
  );
  let result = text;
  for (const path of paths) {
    const hasValue = site.field !== undefined && !ofValue.includes(path);
    const renamed = renameInExpression(result, path, fate.name ?? `${scope.name}_`, hasValue);
    if (renamed === result) continue;
    const destination = fate.pathOf(path);
    if (!destination) return undefined;
    result = fate.name === undefined ? moved(result, path, destination) : renamed;
  }
  return result;
}

/** Follows a field in checks, formulas and conditions. Gives the checks and rules that cannot do without it. */
export function followInExpressions(draft: Draft, scope: FieldScope, fate: Fate): Path[] {
  const orphans = new Map<string, Path>();
  const seen = new Set<string>();
  for (const site of sitesOf(draft)) {
    const text = draft.get(site.path);
    if (typeof text !== 'string' || (!text.includes(scope.name) && /^\w+$/.test(scope.name))) continue;
    if (seen.has(toPointer(site.path))) continue;
    const namesIt = site.kind === 'condition' && text === scope.name && scope.nodes.includes(site.object);
    const result = site.kind === 'condition' ? (namesIt ? fate.name : text) : followed(text, site, scope, fate);
    if (result === text) continue;
    seen.add(toPointer(site.path));
    if (result !== undefined) draft.set(site.path, result);
    else if (site.kind === 'check' && valueAt(draft.contract.document, site.whole))
      orphans.set(toPointer(site.whole), site.whole);
    else if (!fate.isLeaving(site.path) && !fate.isLeaving(site.field?.path ?? site.path))
      throw inUse(draft, site, scope.name);
  }
  return [...orphans.values()];
}

function inUse(draft: Draft, { object, whole, field }: Site, name: string): Error {
  const [user] = [...(object.properties ?? [])].find(([, node]) => node === field || startsWith(whole, node.path)) ?? [
    draft.contract.name,
  ];
  return new Error(`"${name}" is used by a formula or rule of "${user}". Change that first.`);
}
