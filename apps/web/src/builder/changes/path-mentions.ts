import { isJsonObject, type Path, type SchemaNode } from '@covenant/contract';
import type { Draft } from './draft.ts';
import { type FieldScope, fieldNodes, throughLists } from './field-scope.ts';
import type { Fate } from './follow-field.ts';

/** The entries of `coercion_rules` or `validation_rules`, where the contract has that section. */
export function ruleSectionPath(draft: Draft, section: string): Path | undefined {
  if (draft.contract.schemaPath.length === 0 || !isJsonObject(draft.get([section]))) return undefined;
  return isJsonObject(draft.get([section, 'rules'])) ? [section, 'rules'] : [section];
}

/** Splits `lines[].sku` at the dots that are not part of a field's own name. */
function stepsOf(dotted: string, nodes: readonly SchemaNode[]): string[] {
  const holders = throughLists(nodes);
  const pieces = dotted.split('.');
  for (let count = pieces.length; count > 0; count--) {
    const step = pieces.slice(0, count).join('.');
    const below = fieldNodes(holders, step.replace(/\[]$/, ''));
    if (below.length > 0)
      return count === pieces.length ? [step] : [step, ...stepsOf(pieces.slice(count).join('.'), below)];
  }
  return pieces;
}

/** A dotted path after the change: `undefined` where the field that it names is gone. */
function followed(dotted: string, start: SchemaNode | undefined, scope: FieldScope, fate: Fate): string | undefined {
  if (!start || !dotted.includes(scope.name)) return dotted;
  const written = stepsOf(dotted, [start]);
  const names = written.map((step) => step.replace(/\[]$/, ''));
  const count = scope.stepsTo(start, names);
  if (count === undefined) return dotted;
  const destination = fate.pathOf(names.slice(0, count));
  const marked = destination?.map((name, index) =>
    fate.name !== undefined && written[index] !== names[index] ? `${name}[]` : name,
  );
  return marked && [...marked, ...written.slice(count)].join('.');
}

/** The names by which `x-references` may call the root. */
export function modelNamed(draft: Draft, name: string): SchemaNode | undefined {
  const { definitions, documentRoot } = draft.view;
  const titled = [documentRoot, ...definitions.values()].find(({ title }) => title === name);
  return definitions.get(name) ?? titled ?? (name === draft.contract.name ? documentRoot : undefined);
}

/** Each `x-references`, cut into the model's name and the path within it. */
export function foreignKeys(draft: Draft): { readonly at: Path; readonly model: string; readonly field: string }[] {
  return draft.view.nodes.flatMap(({ references, path, file }) => {
    const at = references === undefined || file ? undefined : [...path, 'x-references'];
    const written = at && draft.get(at);
    if (!at || typeof written !== 'string') return [];
    const cuts = [...written.matchAll(/\./g)].map(({ index }) => index);
    const cut = cuts.find((index) => modelNamed(draft, written.slice(0, index))) ?? cuts[0];
    return cut === undefined ? [] : [{ at, model: written.slice(0, cut), field: written.slice(cut + 1) }];
  });
}

/** Follows a field wherever a dotted path names it: rule sections, foreign keys and the list of personal fields. */
export function followInPaths(draft: Draft, scope: FieldScope, fate: Fate): void {
  const root = draft.view.documentRoot;
  for (const section of ['coercion_rules', 'validation_rules'].map((name) => ruleSectionPath(draft, name))) {
    for (const key of section ? Object.keys(draft.object(section)) : []) {
      const [at, to] = [[...(section ?? []), key], followed(key, root, scope, fate)];
      const isHeading =
        section?.length === 1 &&
        typeof draft.get(at) === 'string' &&
        !/^[a-z]+(_[a-z\d]+)+$/.test(String(draft.get(at)));
      if (to === undefined && !isHeading) draft.set(at, undefined);
      else if (to !== undefined && to !== key && !isHeading) draft.rename(at, to);
    }
  }
  for (const { at, model, field } of foreignKeys(draft)) {
    const to = followed(field, modelNamed(draft, model), scope, fate);
    draft.set(at, to === undefined ? undefined : `${model}.${to}`);
    if (to === undefined) draft.dropped.add('the references to it');
  }
  for (const at of [
    ['governance_rules', 'pii_fields'],
    ['governance_rules', 'pii_fields', 'fields'],
  ]) {
    const listed = draft.list(at);
    const names = listed.map((name) => (typeof name === 'string' ? followed(name, root, scope, fate) : name));
    if (listed.length > 0)
      draft.set(
        at,
        names.filter((name) => name !== undefined),
      );
  }
}
