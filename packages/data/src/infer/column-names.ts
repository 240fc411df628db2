/** `customerEmail` and `Customer E-mail` alike as lower-case words. */
function wordsOf(name: string): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
    .toLowerCase();
}

const surelyPersonal =
  /\b(?:e ?mail|(?:tele)?phone|mobile|(?:first|last|full|given|family|middle|sur|nick|user|customer|contact|employee|patient) ?name|address|street|birth\w*|dob|ssn|iban|passport|salary)\b/;
const perhapsPersonal =
  /\b(?:name|names|user|owner|author|person|employee|customer|client|contact|manager|assignee|assigned|agent|rep|salesperson|patient|doctor|driver|buyer|seller|member|login|account|by|ip|zip|post ?code|postal|password|secret|token|comment|comments|note|notes|diagnosis|religion|ethnicity)\b/;
const kindOfThing = /\b(?:type|status|state|tier|segment|category|class|level|role|kind|country)$/;

export function isPersonal(name: string): boolean {
  return surelyPersonal.test(wordsOf(name)) && !kindOfThing.test(wordsOf(name));
}

/** The values of such a field are never copied into a draft. */
export function mayBePersonal(name: string): boolean {
  return isPersonal(name) || (perhapsPersonal.test(wordsOf(name)) && !kindOfThing.test(wordsOf(name)));
}

/** Digits that are a label rather than a quantity: the next file will have one with a leading zero. */
export function isDigitCode(name: string): boolean {
  return /\b(?:zip|zip ?code|post ?code|postal code|plz|(?:tele)?phone|mobile|fax|ssn|ean|upc|gtin|isbn|barcode)(?: (?:no|number))?$/.test(
    wordsOf(name),
  );
}

export function isIdentifier(name: string): boolean {
  return /\b(?:id|key|uuid|guid|pk|code|sku|no|nr|number|ref)$/.test(wordsOf(name));
}

/** `customer.email` is nested; `Price incl. VAT` and `No.` are names. */
export function pathOfColumn(name: string, all: readonly string[]): string[] {
  if (!/^[\p{L}_][\p{L}\d_]*(?:\.[\p{L}_][\p{L}\d_]*){1,8}$/u.test(name)) return [name];
  const steps = name.split('.');
  const isShadowed = all.some(
    (other) => other !== name && other.startsWith(steps[0] ?? '') && all.some((each) => each.startsWith(`${other}.`)),
  );
  return isShadowed ? [name] : steps;
}
