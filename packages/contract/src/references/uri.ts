/** The address of a contract that has none, so that relative references still have a base. */
export const defaultBaseUri = 'file:///contract';

/** A reference's document part and its decoded fragment. */
export function splitReference(reference: string): [document: string, fragment: string] {
  const hash = reference.indexOf('#');
  if (hash < 0) return [reference, ''];
  const fragment = reference.slice(hash + 1);
  try {
    return [reference.slice(0, hash), decodeURIComponent(fragment)];
  } catch {
    // A bare % in a name such as "vat %" was never meant as an escape.
    return [reference.slice(0, hash), fragment];
  }
}

/** The absolute address without a fragment, or the reference itself where the base cannot carry it (a URN). */
export function resolveUri(reference: string, base: string): string {
  const [document] = splitReference(reference);
  if (document === '') return base;
  return URL.canParse(document, base) ? new URL(document, base).href : document;
}
