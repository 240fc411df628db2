import type { RuleScope } from '../language.ts';
import type { Site } from '../plan/site.ts';
import type { Fields } from './values.ts';

type Memos = Map<unknown, Map<Site, Map<unknown, unknown>>>;

/** What the trials of one validation share. */
export class Session {
  readonly path: (string | number)[] = [];
  readonly context: unknown;
  /** The nearest object around the current value, and the field of it that holds the value. */
  holder: Fields | undefined;
  fieldName: string | undefined;
  /** The fields of `holder` that have failed, if any have. */
  faultyFields: ReadonlySet<unknown> | undefined;
  private memos: Memos | undefined;
  private local: { holder: unknown; fieldName: unknown; memos: Memos } | undefined;

  constructor(context: unknown) {
    this.context = context;
  }

  get scope(): RuleScope {
    return { fieldName: this.fieldName, data: this.holder, context: this.context };
  }

  /** Branches that lead to the same site would otherwise take time exponential in their depth. */
  remember<T>(kind: unknown, site: Site, value: unknown, compute: () => T): T {
    const isObject = typeof value === 'object' && value !== null;
    if (!isObject && site.choices.length === 0) return compute();
    const memos = isObject ? this.objectMemos() : this.scalarMemos();
    const bySite = memos.get(kind) ?? new Map<Site, Map<unknown, unknown>>();
    const byValue = bySite.get(site) ?? new Map<unknown, unknown>();
    if (byValue.size === 0) memos.set(kind, bySite.set(site, byValue));
    if (!byValue.has(value)) byValue.set(value, compute());
    return byValue.get(value) as T;
  }

  private objectMemos(): Memos {
    this.memos ??= new Map();
    return this.memos;
  }

  /** The same scalar in another field has other siblings, so these last only as long as the field. */
  private scalarMemos(): Memos {
    const { holder, fieldName } = this;
    if (!this.local || this.local.holder !== holder || this.local.fieldName !== fieldName) {
      this.local = { holder, fieldName, memos: new Map() };
    }
    return this.local.memos;
  }
}
