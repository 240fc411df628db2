import type { Path, SchemaNode } from '@covenant/contract';
import { makeWritable } from './dialect.ts';
import { type Draft, startsWith } from './draft.ts';
import { FieldScope } from './field-scope.ts';
import { followField } from './follow-field.ts';
import type { IntentOf } from './intent.ts';
import { foreignKeys, modelNamed } from './path-mentions.ts';
import { type FieldPlace, fieldAt, refuseClash } from './places.ts';
import { followMove, followReferences } from './references.ts';

export function rename(draft: Draft, { path, to }: IntentOf<'rename'>): void {
  const node = draft.node(path);
  const field = fieldAt(draft, path);
  const isKeyed = field !== undefined || node.definitionName !== undefined || path.at(-2) === 'patternProperties';
  draft.selection = [isKeyed ? path.with(-1, to) : path];
  if (isKeyed && path.at(-1) === to) return;
  if (field) renameField(draft, field, to);
  else if (isKeyed) renameEntry(draft, node, to);
  else retitle(draft, node, to);
}

function renameField(draft: Draft, field: FieldPlace, to: string): void {
  const { name } = field;
  const { nodes } = new FieldScope(draft.view, field.owner, name);
  for (const node of nodes) refuseClash(draft, node, to);
  followField(draft, field, { name: to, pathOf: (path) => [...path.slice(0, -1), to], isLeaving: () => false });
  const declarations = nodes
    .filter((node) => node.properties?.has(name))
    .map(({ path }): Path => [...path, 'properties', name]);
  followReferences(draft, (target) =>
    declarations.reduce((moved, at) => (startsWith(target, at) ? moved.with(at.length - 1, to) : moved), target),
  );
  for (const at of declarations.toSorted((left, right) => right.length - left.length)) draft.rename(at, to);
}

function renameEntry(draft: Draft, { path, definitionName }: SchemaNode, to: string): void {
  if (to === '' && definitionName !== undefined) throw new Error('A definition needs a name.');
  if (draft.get(path.with(-1, to)) !== undefined) throw new Error(`There is already one named "${to}".`);
  if (definitionName !== undefined) {
    for (const { at, model, field } of foreignKeys(draft))
      if (model === definitionName) draft.set(at, `${to}.${field}`);
    for (const [index, { model }] of draft.contract.samples.entries()) {
      if (model === definitionName) draft.set(['samples', index, 'model'], to);
    }
  }
  followMove(draft, path, path.with(-1, to));
  draft.rename(path, to);
}

export function retitle(draft: Draft, node: SchemaNode, title: string): void {
  for (const { at, model, field } of title === '' ? [] : foreignKeys(draft)) {
    if (model !== node.definitionName && modelNamed(draft, model) === node) draft.set(at, `${title}.${field}`);
  }
  makeWritable(draft, node.path, false);
  draft.set([...node.path, 'title'], title || undefined);
}
