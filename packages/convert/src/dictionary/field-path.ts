/** The step into a list's items. */
export const itemsStep = Symbol('items');
export type FieldStep = string | typeof itemsStep;

/** `lines[].sku`. A name that could be misread is in quotes: `"a.b"`. */
export function appendStep(path: string, step: FieldStep): string {
  if (step === itemsStep) return `${path}[]`;
  const name = /^$|[."\n]|\[\]|^[\s(]|\s$/.test(step) ? JSON.stringify(step) : step;
  return path === '' ? name : `${path}.${name}`;
}

/** The reverse. A dot beside a space or at an end is punctuation, as in `Order no. 2`. */
export function splitFieldPath(path: string): FieldStep[] {
  const steps = [
    ...path.matchAll(
      /(\[\])|("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[0-9a-f]{4})*")(?=$|\.|\[\])|((?:(?!\[\])[^.]|\.(?=\s|$))+)/gu,
    ),
  ];
  return steps.map(([, items, quoted, plain = '']) =>
    items ? itemsStep : quoted ? (JSON.parse(quoted) as string) : plain,
  );
}

/** In a workbook, the name in the row that describes a model itself. */
export const wholeRecord = '(whole record)';
/** Marks the path of a line that only explains the line above it. */
export const asidePath = /(?:^| )\((?:option \d+|position \d+|each value)\)/;
