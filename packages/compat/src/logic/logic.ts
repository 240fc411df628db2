import { isJsonObject, type JsonNumber, type JsonValue } from '@covenant/contract';
import {
  type BlackBox,
  type Conversion,
  type Formula,
  type FormulaOf,
  isScalar,
  type Kind,
  type Measure,
  type Statement,
  valueKey,
} from './formula.ts';

const smallInteger = 2 ** 30 - 1;

/** Spreads ids out, so that different sets of them seldom have the same sum. */
function scrambled(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
}

/** Makes formulas. Equal statements are one object, so what two contracts share cancels out at a glance. */
export class Logic {
  readonly #known = new Map<string, Formula>();
  /** Most formulas are conjunctions. They are found by a hash of their parts, or in the next free place after it. */
  readonly #conjunctions = new Map<number, FormulaOf<'all'>>();
  /** By the id of the formula that is negated. */
  readonly #negations: (Formula | undefined)[] = [];
  /** By id, the latest call of `all` that met the formula. It does the work of a set that is never allocated. */
  readonly #metInVisit: number[] = [];
  #visits = 0;
  readonly always: Formula = this.#make('always', { op: 'all', parts: [] });
  readonly never: Formula = this.not(this.always);
  /** What `narrow` has worked out, by kind and id. A WeakMap of this size would slow the garbage collector. */
  readonly narrowed: Readonly<Record<Kind, Map<number, Formula>>> = {
    null: new Map(),
    boolean: new Map(),
    number: new Map(),
    string: new Map(),
    array: new Map(),
    object: new Map(),
  };

  #nextId(): number {
    this.#negations.push(undefined);
    return this.#metInVisit.push(0) - 1;
  }

  #make(key: string, statement: Statement): Formula {
    let formula = this.#known.get(key);
    if (!formula) {
      formula = Object.assign(statement, { id: this.#nextId() });
      this.#known.set(key, formula);
    }
    return formula;
  }

  not(formula: Formula): Formula {
    if (formula.op === 'not') return formula.inner;
    let negation = this.#negations[formula.id];
    if (!negation) {
      negation = { op: 'not', inner: formula, id: this.#nextId() };
      this.#negations[formula.id] = negation;
    }
    return negation;
  }

  all(formulas: readonly Formula[]): Formula {
    if (formulas.length <= 1) return formulas[0] ?? this.always;
    const visit = ++this.#visits;
    const met = this.#metInVisit;
    const parts: Formula[] = [];
    let hash = 0;
    for (const formula of formulas) {
      if (formula === this.never) return formula;
      for (const part of formula.op === 'all' ? formula.parts : [formula]) {
        if (met[part.id] === visit) continue;
        met[part.id] = visit;
        parts.push(part);
        hash = (hash + scrambled(part.id)) & smallInteger;
      }
    }
    if (parts.length <= 1) return parts[0] ?? this.always;
    for (const part of parts) if (part.op === 'not' && met[part.inner.id] === visit) return this.never;
    for (let known = this.#conjunctions.get(hash); known; known = this.#conjunctions.get(hash)) {
      if (known.parts.length === parts.length && known.parts.every(({ id }) => met[id] === visit)) return known;
      hash = (hash + 1) & smallInteger;
    }
    const made: FormulaOf<'all'> = { op: 'all', parts, id: this.#nextId() };
    this.#conjunctions.set(hash, made);
    return made;
  }

  any(formulas: readonly Formula[]): Formula {
    return this.not(this.all(formulas.map((formula) => this.not(formula))));
  }

  implies(condition: Formula, consequence: Formula): Formula {
    return this.any([this.not(condition), consequence]);
  }

  without(formula: Formula, excluded: Formula): Formula {
    return this.all([formula, this.not(excluded)]);
  }

  /** As JSON Schema's keywords work: they hold for one kind and let every other through. */
  when(kind: Kind, formulas: readonly Formula[]): Formula {
    return formulas.length === 0 ? this.always : this.implies(this.kind(kind), this.all(formulas));
  }

  /** Equal keys must mean equal formulas. */
  lazy(key: string, build: () => Formula): Formula {
    let built: Formula | undefined;
    return this.#make(`@${key}`, { op: 'lazy', force: () => (built ??= build()) });
  }

  kind(kind: Kind): Formula {
    return this.#known.get(kind) ?? this.#make(kind, { op: 'kind', kind });
  }

  /** One of these values. Arrays and objects are spelt out, so that `among` holds scalars only. */
  among(values: readonly JsonValue[]): Formula {
    if (values.length === 0) return this.never;
    const scalars = new Map(values.filter(isScalar).map((value) => [valueKey(value), value]));
    const choices = values.filter((value) => !isScalar(value)).map((value) => this.#exactly(value));
    if (scalars.size > 0)
      choices.unshift(this.#make(`=${[...scalars.keys()].sort()}`, { op: 'among', values: scalars }));
    return this.any(choices);
  }

  #exactly(value: JsonValue): Formula {
    if (Array.isArray(value)) {
      const items = value.map((item, index) => this.item(index, this.among([item])));
      return this.all([this.size('array', value.length), this.not(this.size('array', value.length + 1)), ...items]);
    }
    const entries = isJsonObject(value) ? Object.entries(value) : [];
    return this.all([
      this.kind('object'),
      ...entries.map(([name, field]) => this.not(this.field(name, this.not(this.among([field]))))),
      this.fields(this.not(this.among(entries.map(([name]) => name))), this.never),
    ]);
  }

  above(limit: JsonNumber, orEqual: boolean): Formula {
    return this.#make(`>${orEqual}${valueKey(limit)}`, { op: 'above', limit, orEqual });
  }

  multiple(of: JsonNumber): Formula {
    return this.#make(`%${valueKey(of)}`, { op: 'multiple', of });
  }

  size(kind: 'string' | 'array' | 'object', least: number): Formula {
    return least <= 0 ? this.kind(kind) : this.#make(`#${kind}${least}`, { op: 'size', kind, least });
  }

  pattern(source: string): Formula {
    return this.#make(`/${source}`, { op: 'pattern', source });
  }

  format(name: string): Formula {
    return this.#make(`~${name}`, { op: 'format', name });
  }

  field(name: string, value: Formula): Formula {
    return value === this.always
      ? this.kind('object')
      : this.#make(`.${value.id} ${name}`, { op: 'field', name, value });
  }

  /** An object that has this field. */
  has(name: string): Formula {
    return this.without(this.kind('object'), this.field(name, this.never));
  }

  fields(names: Formula, value: Formula): Formula {
    if (value === this.always || names === this.never) return this.kind('object');
    return this.#make(`*${names.id} ${value.id}`, { op: 'fields', names, value });
  }

  item(index: number, value: Formula): Formula {
    return value === this.always
      ? this.kind('array')
      : this.#make(`[${index} ${value.id}`, { op: 'item', index, value });
  }

  some(start: number, value: Formula, least: number): Formula {
    if (least <= 0) return this.kind('array');
    if (value === this.never) return value;
    return this.#make(`?${start} ${value.id} ${least}`, { op: 'some', start, value, least });
  }

  /** An array whose items from `start` on all fit. */
  items(start: number, value: Formula): Formula {
    return this.without(this.kind('array'), this.some(start, this.not(value), 1));
  }

  unique(): Formula {
    return this.#make('unique', { op: 'unique' });
  }

  /** The inputs that the conversion accepts and turns into something that fits. */
  converted(conversion: Conversion, value: Formula): Formula {
    const changed = this.#make(`!${value.id} ${conversion.key}`, { op: 'converted', conversion, value });
    return this.any([
      this.all([conversion.keeps, value]),
      this.all([this.not(conversion.keeps), conversion.domain, changed]),
    ]);
  }

  /** The values that the function turns into something that fits. */
  measured(measure: Measure, value: Formula): Formula {
    const { always, never } = this;
    return this.converted({ ...measure, keeps: never, domain: always, total: [], range: always, extends: [] }, value);
  }

  box(box: BlackBox): Formula {
    return this.#make(`$${box.key}`, { op: 'box', box });
  }
}
