import { nearest } from '@covenant/contract';
import type { Key, Mark, Run } from '../engine/run.ts';
import { type Fault, messageOf } from '../errors/fault.ts';
import type { Issue } from '../model.ts';
import { Work } from '../plan/reach.ts';
import type { Site } from '../plan/site.ts';
import { hidesKey, isSecret, mask, outlineBelow, secretMask } from './secrets.ts';

/** A wide record that is wrong throughout would otherwise compare every name with every other. */
const mostSearches = 100;
const recoveries = { omit: ' The value was left out.', default: ' The default was used instead.' };

/** Turns the faults of a run into what the caller sees: in the contract's order, worded, and without secrets. */
export class IssueWriter {
  private readonly root: Site;
  /** The value before and after coercion. */
  private readonly sources: readonly unknown[];
  private readonly hides: boolean;
  /** Every `missing` of one object shows that object. */
  private readonly maskedParents = new Map<unknown, unknown>();
  private searches = 0;

  constructor(site: Site, sources: readonly unknown[]) {
    this.root = site.outline;
    this.sources = sources;
    this.hides = (site.work & Work.hides) !== 0;
  }

  errorsOf(run: Run): Issue[] {
    const issues: Issue[] = [];
    if (run.root) this.collect(run.root, this.root, [], issues);
    return issues;
  }

  warningsOf(run: Run): Issue[] {
    return run.warnings.map(({ fault, loc }) => this.issueOf(fault, loc));
  }

  private collect(mark: Mark, outline: Site | undefined, loc: readonly Key[], issues: Issue[]): void {
    const limit = outline?.config.fail_fast ? issues.length + 1 : Number.POSITIVE_INFINITY;
    for (const fault of mark.faults) issues.push(this.issueOf(fault, loc));
    const failed = mark.children ? [...mark.children].filter(([, child]) => child.failed) : [];
    if (failed.length > 1) failed.sort(([left], [right]) => rankOf(outline, left) - rankOf(outline, right));
    for (const [key, child] of failed) {
      if (issues.length < limit) this.collect(child, outlineBelow(outline, key), [...loc, key], issues);
    }
    if (issues.length > limit) issues.length = limit;
  }

  issueOf(fault: Fault, loc: readonly Key[]): Issue {
    const { type, near, schemaPath, recovered } = fault;
    const input = this.hides ? this.maskedInput(fault, loc) : fault.input;
    // The nearest allowed value would give most of a secret away.
    const mayCompare =
      near &&
      (input === fault.input || type === 'missing' || type === 'extra_forbidden' || this.showsTag(fault, input));
    const suggestion = mayCompare && this.searches++ < mostSearches ? nearest(near.word, near.candidates()) : undefined;
    const ctx: Record<string, unknown> = { ...fault.ctx };
    if (near && suggestion !== undefined) ctx[near.key] = suggestion;
    if (schemaPath) ctx.schema_path = schemaPath;
    if (recovered) ctx.recovered = recovered;
    const worded = messageOf(fault, ctx);
    // A rule knows that its own field is secret, but not that the object around it is.
    const sentence = !near && input !== fault.input ? worded.replace(/ Did you mean ".*"\?$/, '') : worded;
    const msg =
      (this.hides && fault.mayQuoteData ? this.scrub(sentence) : sentence) + (recovered ? recoveries[recovered] : '');
    const shown = this.hides ? this.maskedLoc(loc) : loc;
    return input === undefined ? { type, loc: shown, msg, ctx } : { type, loc: shown, msg, input, ctx };
  }

  /** The keys of a secret map are data too. The names of its declared fields are not. */
  private maskedLoc(loc: readonly Key[]): readonly Key[] {
    let outline: Site | undefined = this.root;
    let isInSecret = false;
    return loc.map((key) => {
      isInSecret ||= isSecret(outline);
      const isNamed = typeof key === 'number' || outline?.object.fields.has(key) || outline?.object.required.has(key);
      outline = outlineBelow(outline, key);
      return isInSecret && !isNamed ? secretMask : key;
    });
  }

  private showsTag({ ctx, near }: Fault, input: unknown): boolean {
    const name = ctx?.discriminator;
    return typeof name === 'string' && (input as Record<string, unknown> | undefined)?.[name] === near?.word;
  }

  private maskedInput({ input, ofParent }: Fault, loc: readonly Key[]): unknown {
    const { plan } = this.root;
    let outline: Site | undefined = this.root;
    let secret = isSecret(outline);
    let { config } = outline;
    for (const [index, key] of loc.entries()) {
      const below = outlineBelow(outline, key);
      config = below?.config ?? config;
      if (ofParent && index === loc.length - 1) break;
      secret ||= hidesKey(plan, outline, key);
      outline = below;
    }
    if (config.hide_input_in_errors) return undefined;
    if (secret) return input === undefined || input === null ? input : secretMask;
    const masked = (ofParent && this.maskedParents.get(input)) || mask(input, outline, { plan, forErrors: true });
    if (ofParent) this.maskedParents.set(input, masked);
    return masked;
  }

  scrub(sentence: string): string {
    const secrets: string[] = [];
    function onSecret(value: unknown): void {
      if (typeof value === 'object' && value !== null) Object.values(value).forEach(onSecret);
      else if (value !== null && value !== '') secrets.push(String(value), JSON.stringify(String(value)).slice(1, -1));
    }
    for (const source of this.sources) mask(source, this.root, { plan: this.root.plan, forErrors: true, onSecret });
    const longestFirst = secrets.sort((left, right) => right.length - left.length);
    return longestFirst.reduce((text, secret) => text.replaceAll(secret, secretMask), sentence);
  }
}

function rankOf(outline: Site | undefined, key: Key): number {
  if (typeof key === 'number') return key;
  return (outline?.hasFields ? outline.object.fields.get(key)?.index : undefined) ?? Number.MAX_SAFE_INTEGER;
}
