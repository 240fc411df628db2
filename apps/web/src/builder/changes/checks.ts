import { isAtLeast, type Path, shapeOf } from '@covenant/contract';
import { testOf } from '../outline/clauses.ts';
import type { Clause } from '../outline/outline.ts';
import { ownPartsOf, valuePartOf } from '../outline/own-parts.ts';
import { makeWritable } from './dialect.ts';
import type { Draft } from './draft.ts';
import { freeName } from './free-name.ts';
import type { IntentOf } from './intent.ts';
import { containerOf } from './places.ts';
import { removeAll } from './remove.ts';

export function setCheck(draft: Draft, { path, check, values }: IntentOf<'setCheck'>): void {
  const node = draft.node(path);
  const written = typeof check === 'number' ? ownPartsOf(node).flatMap(({ checks }) => checks)[check]?.path : check;
  if (written) {
    const { rule: _rule, message: _message, field: _field, severity: _severity, ...others } = draft.object(written);
    draft.set(written, { ...values, ...others });
    return;
  }
  const part = ownPartsOf(node).findLast(({ checks }) => checks.length > 0) ?? valuePartOf(node);
  makeWritable(draft, part.path, false);
  draft.insert([...part.path, 'x-checks', draft.list([...part.path, 'x-checks']).length], values);
}

export function removeCheck(draft: Draft, { check }: IntentOf<'removeCheck'>): void {
  removeAll(draft, [check]);
}

/** It starts on the likeliest field, a choice or a yes-or-no, and asks for nothing yet. */
export function addCondition(draft: Draft, { path, on }: IntentOf<'addCondition'>): void {
  const { dialect } = draft.contract;
  if (!isAtLeast(dialect, 'draft-07'))
    throw new Error(`Conditions came with draft 7, and this contract is ${dialect}. Use a check instead.`);
  const node = valuePartOf(containerOf(draft.node(path)));
  const { fields } = shapeOf(node);
  const field =
    fields.find(({ name }) => name === on) ??
    fields.find(({ shape }) => shape.choices?.length || shape.kind === 'boolean') ??
    fields[0];
  if (!field) throw new Error('A condition tests a field. Add one first.');
  const value = field.shape.choices?.[0] ?? (field.shape.kind === 'boolean' || null);
  const clause: Clause = { field: field.name, comparison: value === null ? 'is-present' : 'is', value };
  makeWritable(draft, node.path, true);
  const holder: Path = [...node.path, 'allOf', draft.list([...node.path, 'allOf']).length];
  draft.insert(holder, { if: testOf([clause]), then: {} });
  draft.selection = [[...holder, 'then']];
}

export function setCondition(draft: Draft, { path, clauses }: IntentOf<'setCondition'>): void {
  draft.set(draft.node(path).path.with(-1, 'if'), testOf(clauses));
}

export function addOtherwise(draft: Draft, { path }: IntentOf<'addOtherwise'>): void {
  const otherwise = draft.node(path).path.with(-1, 'else');
  draft.set(otherwise, draft.get(otherwise) ?? {});
  draft.selection = [otherwise];
}

/** A rule for every field whose name matches a pattern. */
export function addPattern(draft: Draft, { path }: IntentOf<'addPattern'>): void {
  const node = valuePartOf(containerOf(draft.node(path)));
  const map = [...node.path, 'patternProperties'];
  const pattern = freeName('^extra_', (name) => draft.get([...map, name]) !== undefined, '');
  makeWritable(draft, node.path, true);
  draft.set([...map, pattern], { type: 'string' });
  draft.selection = [[...map, pattern]];
}
