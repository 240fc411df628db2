import type { Path } from '@covenant/contract';
import { followInData } from './data-mentions.ts';
import type { Draft } from './draft.ts';
import { followInExpressions } from './expression-mentions.ts';
import { FieldScope } from './field-scope.ts';
import { followInNameLists } from './name-lists.ts';
import { followInPaths } from './path-mentions.ts';
import type { FieldPlace } from './places.ts';

/** What becomes of a field: it is renamed, moved to another group, or deleted. */
export interface Fate {
  /** Its new name, where it stays in its group. */
  readonly name?: string | undefined;
  /** What a path that ends at the field becomes; `undefined` where it leads nowhere. */
  pathOf<Step extends Path[number]>(path: readonly Step[]): (Step | string)[] | undefined;
  /** Whether a place of the document goes away in the same change. */
  isLeaving(path: Path): boolean;
}

export interface Followed {
  readonly scope: FieldScope;
  /** Checks that read the field and can no longer reach it. */
  readonly orphans: readonly Path[];
}

/** Brings all that mentions a field into line with its fate. Call it before the field itself changes. */
export function followField(draft: Draft, { owner, name }: FieldPlace, fate: Fate): Followed {
  const scope = new FieldScope(draft.view, owner, name);
  const orphans = followInExpressions(draft, scope, fate);
  followInData(draft, scope, fate);
  followInPaths(draft, scope, fate);
  followInNameLists(draft, scope, fate.name);
  return { scope, orphans };
}
