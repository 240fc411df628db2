import { type Contract, reachableFrom, type SchemaNode, type Shape, shapeOf, viewOf } from '@covenant/contract';
import type { Model } from '@covenant/model';
import { planOf } from '@covenant/model';
import type { Comparison } from '../comparison.ts';
import { type Deadline, unlessExhausted } from '../deadline.ts';
import type { Change, ChangeDirection } from '../diff-result.ts';
import { hasTables } from '../tables.ts';
import { noteFieldChanges } from './field-changes.ts';
import type { Pair, Walk } from './pair.ts';
import { noteRuleChanges, noteSettingChanges } from './rule-changes.ts';
import { noteStructureChanges } from './structure-changes.ts';
import { noteTraitChanges, sectionChanges } from './trait-changes.ts';
import { noteValueChanges } from './value-changes.ts';

/** Every difference between two contracts, in the order of the new one's fields. */
export function listChanges(comparison: Comparison, before: Model, after: Model, deadline: Deadline): Change[] {
  const walk = new ChangeWalk(comparison, before, after, deadline);
  const [oldView, newView] = [viewOf(before.contract), viewOf(after.contract)];
  unlessExhausted(() => {
    walk.visit(shapeOf(oldView.root), shapeOf(newView.root), '', 'the record');
    noteOtherModels(walk, before.contract, after.contract);
  });
  return [...walk.changes, ...sectionChanges(before.contract, after.contract)];
}

/** Definitions that the root does not use are tables of their own, or else have no effect. */
function noteOtherModels(walk: ChangeWalk, before: Contract, after: Contract): void {
  const views = [viewOf(before), viewOf(after)] as const;
  if (
    views.some(({ root, documentRoot }) => root !== documentRoot) ||
    views.every(({ definitions }) => definitions.size === 0)
  )
    return;
  const [oldUnused, newUnused] = views.map(({ root, definitions }) => {
    const used = new Set([...reachableFrom(root)].map(({ definitionName }) => definitionName));
    return new Map([...definitions].filter(([name]) => !used.has(name)));
  }) as [Map<string, SchemaNode>, Map<string, SchemaNode>];
  const areTables = hasTables(before) || hasTables(after);
  for (const name of new Set([...oldUnused.keys(), ...newUnused.keys()])) {
    const [old, next] = views.map(({ definitions }) => definitions.get(name));
    const start = walk.changes.length;
    if (old && next) walk.visit(shapeOf(old), shapeOf(next), name);
    else
      walk.note({
        kind: 'model',
        path: name,
        msg: `The model ${name} was ${next ? 'added' : 'removed'}`,
        direction: next ? 'looser' : 'stricter',
        bump: next ? 'minor' : 'major',
      });
    if (areTables) continue;
    for (const change of walk.changes.splice(start))
      walk.note({ ...change, kind: 'unused_definition', direction: 'neutral', bump: 'patch' });
  }
}

class ChangeWalk implements Walk {
  readonly changes: Change[] = [];
  readonly #comparison: Comparison;
  readonly #models: readonly [Model, Model];
  readonly #deadline: Deadline;
  readonly #visited = new Map<Shape, Set<Shape>>();
  readonly #toldSettings = new Set<string>();

  constructor(comparison: Comparison, before: Model, after: Model, deadline: Deadline) {
    this.#comparison = comparison;
    this.#models = [before, after];
    this.#deadline = deadline;
  }

  note(change: Change): void {
    this.changes.push(change);
  }

  classOf(node: SchemaNode): number | undefined {
    return this.#comparison.classes.get(node);
  }

  visit(before: Shape, after: Shape, path: string, subject = path): void {
    const partners = this.#visited.get(before) ?? new Set();
    if (before === after || partners.has(after)) return;
    this.#visited.set(before, partners.add(after));
    const pair: Pair = {
      before,
      after,
      path,
      subject,
      walk: this,
      note: (kind, direction, msg, bump = direction === 'wording' || direction === 'neutral' ? 'patch' : 'minor') =>
        this.note({
          kind,
          path,
          msg: msg.replace(/^(the record|each item)\b/, (words) => words.charAt(0).toUpperCase() + words.slice(1)),
          direction,
          bump,
        }),
    };
    noteValueChanges(pair);
    noteRuleChanges(pair);
    noteSettingChanges(pair, this.#toldSettings);
    noteTraitChanges(pair);
    noteFieldChanges(pair);
    noteStructureChanges(pair);
  }

  directionOf(before: Shape, after: Shape): ChangeDirection {
    const comparison = this.#comparison;
    const old = planOf(this.#models[0]).siteOf([before.node]);
    const next = planOf(this.#models[1]).siteOf([after.node]);
    const [keepsAll, addsNone] = [[old, next] as const, [next, old] as const].map(([narrow, wide]) =>
      unlessExhausted(() => comparison.includes(comparison.solver(comparison.exact, this.#deadline), narrow, wide)),
    );
    if (keepsAll) return addsNone ? 'neutral' : 'looser';
    return addsNone ? 'stricter' : 'both';
  }
}
