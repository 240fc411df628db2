import { ContractError } from '../problem.ts';
import { toDocument } from '../text/object-document.ts';
import { Registry } from './registry.ts';
import { splitReference } from './uri.ts';

/** The other documents that a text refers to, as written and without fragments: what `schemas` must supply. */
export function externalReferences(textOrObject: unknown): string[] {
  const registry = new Registry(toDocument(textOrObject), {});
  const missing = new Set<string>();
  for (const { from, reference } of registry.ownReferences) {
    const [document] = splitReference(reference);
    if (!registry.findDocument(document, from)) missing.add(document);
  }
  return [...missing];
}

/** The same, but none for a text that does not parse: whoever reads it as a contract reports that. */
export function externalReferencesIfSound(text: string): string[] {
  try {
    return externalReferences(text);
  } catch (error) {
    if (error instanceof ContractError) return [];
    throw error;
  }
}
