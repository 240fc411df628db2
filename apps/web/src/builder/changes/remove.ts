import type { Path } from '@covenant/contract';
import { type Draft, samePath, startsWith } from './draft.ts';
import { followField } from './follow-field.ts';
import type { IntentOf } from './intent.ts';
import { foreignKeys } from './path-mentions.ts';
import { fieldAt, namesAlong, outermost } from './places.ts';
import { followReorder, pointerReferences } from './references.ts';

/** Later list items come first, so that taking one away leaves the other paths right. */
export function lastFirst(left: Path, right: Path): number {
  const at = left.findIndex((step, index) => step !== right[index]);
  const [ours, theirs] = [left[at], right[at]];
  if (ours === undefined || theirs === undefined) return right.length - left.length;
  return typeof ours === 'number' && typeof theirs === 'number'
    ? theirs - ours
    : String(theirs).localeCompare(String(ours));
}

export function remove(draft: Draft, intent: IntentOf<'remove'>): void {
  const paths = outermost(intent.paths);
  if (paths.some((path) => samePath(path, draft.contract.schemaPath)))
    throw new Error('The record itself cannot be deleted.');
  const isLeaving = (place: Path): boolean => paths.some((path) => startsWith(place, path));
  refuseIfUsed(draft, isLeaving);
  const going: Path[] = [];
  for (const path of paths) {
    const { definitionName } = draft.node(path);
    const field = fieldAt(draft, path);
    going.push(conditionAround(draft, path, paths) ?? path);
    if (definitionName !== undefined) going.push(...mentionsOfModel(draft, definitionName));
    if (!field || isRefinement(path)) continue;
    const { scope, orphans } = followField(draft, field, { pathOf: () => undefined, isLeaving });
    if (orphans.length > 0) draft.dropped.add('the checks that read it');
    going.push(...orphans);
    for (const node of scope.nodes) {
      const tested = node.if?.properties?.has(field.name) || node.if?.required?.includes(field.name);
      if (tested) draft.dropped.add('the conditions that test it');
      if (tested) going.push(...conditionPaths(draft, node.path));
      if (node.properties?.has(field.name) && isRefinement([...node.path, 'properties', field.name]))
        going.push([...node.path, 'properties', field.name]);
    }
  }
  removeAll(draft, going);
  draft.selection = [];
}

/** A field under `then` only adds limits to one that is declared above. */
function isRefinement(path: Path): boolean {
  return path.at(-4) !== 'properties' && ['then', 'else'].includes(String(path.at(-3)));
}

function conditionPaths(draft: Draft, holder: Path): Path[] {
  const keywords = Object.keys(draft.object(holder));
  const own = keywords.filter((keyword) => ['if', 'then', 'else'].includes(keyword));
  return own.length === keywords.length && holder.at(-2) === 'allOf'
    ? [holder]
    : own.map((keyword) => [...holder, keyword]);
}

/** The whole condition goes with the last of its outcomes. */
function conditionAround(draft: Draft, path: Path, paths: readonly Path[]): Path | undefined {
  const holder = path.slice(0, -1);
  const node = draft.findNode(holder);
  const outcomes = [node?.then, node?.else].filter((outcome) => outcome !== undefined);
  if (!outcomes.some((outcome) => samePath(outcome.path, path))) return undefined;
  if (!outcomes.every((outcome) => paths.some((each) => samePath(each, outcome.path)))) return undefined;
  const [whole, ...others] = conditionPaths(draft, holder);
  if (others.length > 0) draft.set([...holder, 'if'], undefined);
  return others.length === 0 ? whole : undefined;
}

function mentionsOfModel(draft: Draft, name: string): Path[] {
  const keys = foreignKeys(draft).filter(({ model }) => model === name);
  const samples = draft.contract.samples.flatMap(({ model }, index) => (model === name ? [['samples', index]] : []));
  if (keys.length > 0) draft.dropped.add('the references to it');
  if (samples.length > 0) draft.dropped.add('its samples');
  return [...keys.map(({ at }) => at), ...samples];
}

export function refuseIfUsed(draft: Draft, isLeaving: (path: Path) => boolean): void {
  const use = draft.view.nodes.find(
    ({ ref, path, file }) => !file && ref && !ref.file && isLeaving(ref.path) && !isLeaving(path),
  );
  if (!use) return;
  const user = namesAlong(draft, use.path).join('.') || use.definitionName || 'the record';
  throw new Error(`"${use.ref?.path.at(-1)}" is still used by ${user}. Change or inline that first.`);
}

const needsItems = [
  'allOf',
  'anyOf',
  'oneOf',
  'prefixItems',
  'items',
  'x-checks',
  '$defs',
  'definitions',
  'patternProperties',
];

export function removeAll(draft: Draft, paths: readonly Path[]): void {
  const distinct = [...new Map(outermost(paths).map((path) => [JSON.stringify(path), path])).values()];
  for (const path of distinct.toSorted(lastFirst)) {
    const parent = path.slice(0, -1);
    const index = path.at(-1);
    if (typeof index === 'number') {
      for (const { at, target } of pointerReferences(draft))
        if (at.at(-2) === 'mapping' && samePath(target, path)) draft.set(at, undefined);
      followReorder(
        draft,
        parent,
        [...draft.list(parent).keys()].filter((each) => each !== index),
      );
    }
    draft.set(path, undefined);
    const isKeyword = draft.findNode(parent) === undefined && needsItems.includes(String(parent.at(-1)));
    if (isKeyword && Object.keys(draft.get(parent) ?? {}).length === 0) draft.set(parent, undefined);
  }
}
