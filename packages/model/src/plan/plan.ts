import { type Config, type Contract, type SchemaNode, type SchemaView, viewOf } from '@covenant/contract';
import { workBeneath } from './reach.ts';
import { Site } from './site.ts';

/**
 * `declared` follows each `x-config`; `strict` and `lax` override its mode; `strings` is lax for values that all
 * arrive as text; `test` is for `if`, `not` and `contains`, which ask a question that no setting should bend.
 */
export type PlanMode = 'declared' | 'strict' | 'lax' | 'strings' | 'test';

const overrides: Readonly<Record<PlanMode, Partial<Config>>> = {
  declared: {},
  strict: { mode: 'strict' },
  lax: { mode: 'lax' },
  strings: { mode: 'lax' },
  test: {
    mode: 'strict',
    extra: 'allow',
    str_strip_whitespace: false,
    str_to_lower: false,
    str_to_upper: false,
    str_min_length: null,
    str_max_length: null,
    coerce_numbers_to_str: false,
    validate_default: false,
  },
};

/** How a contract is run in one mode. Its sites are made when data first reaches them, and then kept. */
export class Plan {
  readonly contract: Contract;
  readonly view: SchemaView;
  readonly mode: PlanMode;
  /** Whether any `x-on-error` is in force. */
  readonly recovers: boolean;
  private readonly family: Map<PlanMode, Plan>;
  private readonly sites = new Map<number | string, Site>();
  private readonly configs = new Map<Config, Config>();
  private readonly work: Uint8Array;
  readonly root: Site;

  constructor(contract: Contract, mode: PlanMode = 'declared', family: Map<PlanMode, Plan> = new Map()) {
    this.contract = contract;
    this.view = viewOf(contract);
    this.mode = mode;
    this.recovers = mode !== 'test' && this.view.nodes.some((node) => node.onError);
    this.family = family.set(mode, this);
    this.work = workBeneath(this.view.nodes, (node) => (overrides[mode].mode ?? node.config.mode) === 'lax');
    this.root = this.siteOf([this.view.root]);
  }

  inMode(mode: PlanMode): Plan {
    return this.family.get(mode) ?? new Plan(this.contract, mode, this.family);
  }

  workOf(node: SchemaNode): number {
    return this.work[node.id] ?? 0;
  }

  configOf({ config }: SchemaNode): Config {
    if (this.mode === 'declared') return config;
    const overridden = this.configs.get(config) ?? { ...config, ...overrides[this.mode] };
    this.configs.set(config, overridden);
    return overridden;
  }

  /** `holder` is the object that the value is a field of; `outer` is the "this or null" that it is the rest of. */
  siteOf(heads: readonly SchemaNode[], holder?: Site, outer?: Site): Site {
    const key = heads.length === 1 ? (heads[0] as SchemaNode).id : heads.map(({ id }) => id).join();
    let site = this.sites.get(key);
    if (!site) {
      site = new Site(this, heads, holder, outer);
      this.sites.set(key, site);
    }
    return site;
  }
}
