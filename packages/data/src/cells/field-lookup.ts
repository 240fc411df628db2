import { type Field, inputNamesOf, type Path, type Shape, shapeOf } from '@covenant/contract';
import { compilePattern } from '@covenant/model';

/** One key on the way from a record to a cell's value. */
export interface Step {
  readonly key: string | number;
  /** Every shape that the value there may have; none where nothing declares it. */
  readonly shapes: readonly Shape[];
  readonly required: boolean;
}

export interface Match {
  /** As the model takes its input, so by alias where the header is one. */
  readonly steps: readonly Step[];
  /** As errors and cleaned values have it. */
  readonly field: Path;
  /** False where the last key is not a field of its group. */
  readonly declared: boolean;
}

interface Name {
  readonly text: string;
  readonly input: Path;
  readonly fields: Field[];
}

/** Finds the field that a column name stands for, at any depth. */
export class FieldLookup {
  private readonly roots: readonly Shape[];
  private readonly exact = new Map<string, Name>();
  /** `null` where two fields would look alike. */
  private readonly loose = new Map<string, Name | null>();
  private readonly children = new Map<Name, FieldLookup>();

  constructor(roots: readonly Shape[]) {
    this.roots = roots;
    const byName = new Map<string, Field[]>();
    for (const field of variantsOf(roots).flatMap((shape) => shape.fields)) {
      if (field.shape.computed === undefined) byName.set(field.name, [...(byName.get(field.name) ?? []), field]);
    }
    const titles: Name[] = [];
    for (const fields of byName.values()) {
      const names = fields.flatMap(inputNamesOf).map((input) => ({ text: input.join('.'), input, fields }));
      for (const name of names) {
        if (!this.exact.has(name.text)) this.exact.set(name.text, name);
        const key = looseKey(name.text);
        const rival = this.loose.get(key);
        if (key) this.loose.set(key, rival === undefined ? name : rival?.fields === fields ? rival : null);
      }
      const title = fields[0]?.node.title;
      if (title && names[0]) titles.push({ ...names[0], text: looseKey(title) });
    }
    for (const title of titles) {
      const isUnique = titles.filter(({ text }) => text === title.text).length === 1;
      if (isUnique && !this.loose.has(title.text)) this.loose.set(title.text, title);
    }
  }

  find(header: string, tolerant: boolean): Match | undefined {
    const nameFor = (text: string): Name | undefined =>
      this.exact.get(text) ?? (tolerant ? (this.loose.get(looseKey(text)) ?? undefined) : undefined);
    const whole = nameFor(header);
    if (whole) return { steps: stepsOf(whole), field: [whole.fields[0]?.name ?? ''], declared: true };
    for (const { index, 0: mark } of header.slice(0, 200).matchAll(tolerant ? /[.[_ ]/g : /[.[]/g)) {
      const name = nameFor(header.slice(0, index));
      const inner = name && this.within(name, header.slice(index), tolerant);
      // Only a point is a sure sign of nesting: `customer_note` need not belong to `customer`.
      if (!name || !inner || (!inner.declared && mark !== '.' && mark !== '[')) continue;
      const field = [name.fields[0]?.name ?? '', ...inner.field];
      return { steps: [...stepsOf(name), ...inner.steps], field, declared: inner.declared };
    }
    return undefined;
  }

  /** For a key that is no field: `patternProperties` or a map may still give it a type. */
  undeclared(key: string): Match {
    const variants = variantsOf(this.roots);
    const patterned = variants
      .flatMap((shape) => shape.parts.flatMap((part) => [...(part.patternProperties ?? [])]))
      .filter(([pattern]) => compilePattern(pattern).test(key))
      .map(([, node]) => shapeOf(node));
    const shapes = patterned.length > 0 ? patterned : variants.flatMap(({ values }) => values ?? []);
    const required = this.roots.some((shape) => shape.required.includes(key));
    const typed = shapes.filter(({ kind }) => kind !== 'never');
    return { steps: [{ key, shapes: typed, required }], field: [key], declared: typed.length > 0 || required };
  }

  /** `rest` starts with the mark that followed the name. */
  private within(name: Name, rest: string, tolerant: boolean): Match | undefined {
    const shapes = name.fields.map(({ shape }) => shape);
    const [, bracketed, dotted, after] = /^(?:\[(\d{1,3})\]|\.(\d{1,3}))(?:\.(.+))?$/s.exec(rest) ?? [];
    const key = Number(bracketed ?? dotted);
    const items = variantsOf(shapes).flatMap((shape) => shape.prefixItems[key] ?? shape.items ?? []);
    if (items.length > 0 && !Number.isNaN(key)) {
      const inner = after === undefined ? undefined : new FieldLookup(items).findOrUndeclared(after, tolerant);
      const steps = [{ key, shapes: items, required: false }, ...(inner?.steps ?? [])];
      return { steps, field: [key, ...(inner?.field ?? [])], declared: inner?.declared ?? true };
    }
    if (rest.startsWith('[') || !variantsOf(shapes).some(({ kind }) => kind === 'object')) return undefined;
    const lookup = this.children.get(name) ?? new FieldLookup(shapes);
    this.children.set(name, lookup);
    return rest.startsWith('.')
      ? lookup.findOrUndeclared(rest.slice(1), tolerant)
      : lookup.find(rest.slice(1), tolerant);
  }

  private findOrUndeclared(header: string, tolerant: boolean): Match {
    return this.find(header, tolerant) ?? this.undeclared(header);
  }
}

/** The shapes with their union branches and conditional parts, any of which may declare a field. */
export function variantsOf(shapes: readonly Shape[]): Shape[] {
  const found = new Set(shapes);
  for (const shape of found) {
    for (const union of shape.unions) for (const branch of union.branches) found.add(branch);
    for (const part of shape.parts) {
      for (const node of [part.then, part.else, ...(part.dependentSchemas?.values() ?? [])])
        if (node) found.add(shapeOf(node));
    }
  }
  return [...found];
}

/** Other symbols stay: `Discount %` and `Discount €` are not the same column. */
export function looseKey(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.\-\u200b]|[*:]\s*$/g, '');
}

function stepsOf({ input, fields }: Name): Step[] {
  const required = fields.every((field) => field.required);
  return input.map((key, index) =>
    index < input.length - 1
      ? { key, shapes: [], required: false }
      : { key, shapes: fields.map(({ shape }) => shape), required },
  );
}
