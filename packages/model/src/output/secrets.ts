import { nearest, type SchemaNode } from '@covenant/contract';
import type { Key } from '../engine/run.ts';
import { isRecord, mapFields, maxDepth } from '../engine/values.ts';
import type { Plan } from '../plan/plan.ts';
import { Work } from '../plan/reach.ts';
import type { Site } from '../plan/site.ts';

/** What stands in for a secret, as in Pydantic. */
export const secretMask = '**********';

export function outlineBelow(outline: Site | undefined, key: Key): Site | undefined {
  return siteBelow(outline, key)?.outline;
}

/** Everything that might apply under a key of an outline. */
export function siteBelow(outline: Site | undefined, key: Key): Site | undefined {
  if (!outline || (typeof key === 'string' ? !outline.hasFields : !outline.hasItems)) return undefined;
  const described = typeof key === 'string' ? outline.object.at(key) : outline.array.at(key);
  if (!(outline.work & Work.hides)) return described;
  const isField = typeof key === 'string' && outline.object.fields.has(key);
  const others = outline.nodes.flatMap((node): SchemaNode[] => {
    if (typeof key === 'number') return [node.contains ?? [], described ? [] : (node.unevaluatedItems ?? [])].flat();
    return !isField && node.unevaluatedProperties ? [node.unevaluatedProperties] : [];
  });
  if (others.length === 0) return described;
  return outline.plan.siteOf([...(described?.heads ?? []), ...others], outline);
}

export function isSecret(outline: Site | undefined): boolean {
  return outline?.nodes.some((node) => node.secret) === true;
}

/** Whether a key of the input is an alias that leads to a secret. */
export function isSecretAlias(outline: Site | undefined, key: Key): boolean {
  if (!outline?.hasFields) return false;
  return outline.object.aliased.some(
    ({ name, site, inputNames }) =>
      site.work & Work.hides && name !== key && inputNames?.some(([first]) => String(first) === key),
  );
}

const secretNames = new WeakMap<Plan, readonly string[]>();

/** Faulty input has its secrets misspelt or in the wrong place, so an undeclared key is judged by its name. */
function looksSecret(plan: Plan, key: Key): boolean {
  let names = secretNames.get(plan);
  if (!names) {
    const fields = plan.view.nodes.flatMap((node) => [...(node.properties ?? [])]);
    names = fields
      .filter(([, node]) => plan.workOf(node) & Work.hides && isSecret(plan.siteOf([node]).outline))
      .map(([name]) => name);
    secretNames.set(plan, names);
  }
  return typeof key === 'string' && (names.includes(key) || nearest(key, names) !== undefined);
}

/** Whether the value under a key of raw input is to be masked as a whole. */
export function hidesKey(plan: Plan, outline: Site | undefined, key: Key): boolean {
  const isField = typeof key === 'string' && outline?.hasFields && outline.object.fields.has(key);
  return isSecret(outlineBelow(outline, key)) || isSecretAlias(outline, key) || (!isField && looksSecret(plan, key));
}

export interface Masking {
  readonly plan: Plan;
  /** Also masks what is under `hide_input_in_errors`. */
  readonly forErrors: boolean;
  /** Is told of every value that is masked. */
  readonly onSecret?: (value: unknown) => void;
}

/** A copy of a raw or a cleaned value without its secrets. */
export function mask(value: unknown, outline: Site | undefined, masking: Masking, depth = 0): unknown {
  const { plan, forErrors, onSecret } = masking;

  function hide(secret: unknown): unknown {
    if (secret === null || secret === undefined) return secret;
    onSecret?.(secret);
    return secretMask;
  }

  function maskChild(child: unknown, key: Key): unknown {
    return hidesKey(plan, outline, key) ? hide(child) : mask(child, outlineBelow(outline, key), masking, depth + 1);
  }

  if (isSecret(outline) || (forErrors && outline?.config.hide_input_in_errors) || depth > maxDepth) return hide(value);
  if (Array.isArray(value)) return value.map(maskChild);
  if (isRecord(value)) return mapFields(value, maskChild);
  if (value instanceof Date || (typeof value !== 'object' && typeof value !== 'string')) return value;
  // Text or a class instance in place of an object may hold that object's secrets.
  const standsForSecrets = outline && outline.work & Work.hides && (outline.hasFields || outline.hasItems);
  return standsForSecrets || typeof value === 'object' ? hide(value) : value;
}
