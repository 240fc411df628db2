// CEL as plain TypeScript or Python. What a field's type leaves certain is said with the language's own operators.
import type { JsonValue, Place, Shape } from '@covenant/contract';
import {
  type Expression,
  fieldPathOf,
  fieldReads,
  keyStepOf,
  meaningOf,
  parseExpression,
  shapeUnder,
  textPartsOf,
} from '@covenant/model';
import type { Losses } from '../losses.ts';
import { type Language, signs, words } from './formula-words.ts';
import { atom, Level, lengthOf, type Term, typeOfShape, Untranslatable, within } from './terms.ts';

/** What a field holds where that is not its JSON value: an instant ready for use, or a date object. */
type Held = 'instant' | 'date' | undefined;

export interface FormulaSite {
  readonly language: Language;
  /** The object whose fields are read. */
  readonly object: Shape | undefined;
  /** What `value` names, in a field's own rule. */
  readonly value?: { readonly shape: Shape | undefined; readonly field?: string | undefined };
  /** The code for a field; for `value`, or else the whole object, where there is no name. */
  read(name: string | undefined): { text: string; isCertain?: boolean; holds?: Held };
  literal(value: JsonValue): string;
  pattern(source: string): string;
  /** Told of each piece of code that may name a helper. */
  use(code: string): void;
}

export interface Translation extends Term {
  /** The fields without which the expression is skipped. */
  readonly needs: readonly string[];
  /** Whether it reads only fields of the object itself that have one simple type. */
  readonly isSimple: boolean;
}

type Of<Kind> = Extract<Expression, { kind: Kind }>;
type Variables = ReadonlyMap<string, Term>;
type FieldPath = NonNullable<ReturnType<typeof fieldPathOf>>;

const scalars = new Set(['number', 'text', 'boolean', 'instant', 'duration']);
const meanings = { instant: 'as instant', duration: 'as duration', decimal: 'as number' } as const;
const timeResults: Record<string, Term['type']> = {
  'instant-instant': 'duration',
  'instant-duration': 'instant',
  'instant+duration': 'instant',
  'duration+instant': 'instant',
  'duration+duration': 'duration',
  'duration-duration': 'duration',
  'text+text': 'text',
};

class Translator {
  readonly needs = new Set<string>();
  isSimple = true;
  readonly #site: FormulaSite;
  readonly #signs: (typeof signs)[Language];
  readonly #reads: ReturnType<typeof fieldReads>;
  readonly #textParts: ReadonlySet<Expression>;
  /** The fields that a `has()` further left has asked for. */
  readonly #asked = new Set<string>();

  constructor(expression: Expression, site: FormulaSite) {
    this.#site = site;
    this.#signs = signs[site.language];
    this.#reads = fieldReads(expression);
    this.#textParts = textPartsOf(expression);
  }

  say(name: string, ...operands: Term[]): Term {
    const word = words.get(name);
    if (!word) throw new Untranslatable(`${name.replace(/ \d+$/, '')}() in this form`);
    const template = word[this.#site.language];
    this.#site.use(template);
    const text = template.replace(/(?<=([(,] ?|=> |: )?)\$(\d)(?=([,)\]])?)/g, (_, before, index, after) =>
      within(before && after ? Level.choice : Level.atom, operands[Number(index)] as Term),
    );
    return { ...atom(text, word.gives), fails: word.fails || operands.some(({ fails }) => fails) };
  }

  term(part: Expression, variables: Variables): Term {
    const inner = (other: Expression): Term => this.term(other, variables);
    const field = fieldPathOf(part, [...variables.keys()]);
    if (field) return this.#field(part, field);
    switch (part.kind) {
      case 'literal':
        return this.#literal(part.value);
      case 'name':
        return this.#meant(part, variables.get(part.name) as Term);
      case 'member':
      case 'index': {
        const object = inner(part.object);
        const key = keyStepOf(part)?.key;
        if (key !== undefined) return this.#meant(part, this.#needed(this.#entry(object, key)));
        const index = inner((part as Of<'index'>).index);
        const shape = object.shape?.items ?? object.shape?.values;
        return this.#meant(part, { ...this.say('item', object, index), shape, type: typeOfShape(shape) });
      }
      case 'has': {
        const found = this.#lenient(part.field, variables);
        this.#asked.add(found.text);
        return { ...found, text: `${found.text} ${this.#signs.isFilled}`, level: Level.comparison, type: 'boolean' };
      }
      case 'unary': {
        const operand = inner(part.operand);
        if (part.operator === '!') return this.#not(operand);
        return { ...operand, text: `-${within(Level.atom, operand)}`, level: Level.sign };
      }
      case 'binary':
        return this.#binary(part, inner(part.left), inner(part.right));
      case 'conditional':
        return this.#choice(inner(part.test), inner(part.then), inner(part.else));
      case 'list':
        return this.#list(part.items.map(inner));
      case 'map': {
        const entries = part.entries.map(({ key, value }) => [inner(key), inner(value)] as const);
        const keyOf = ({ text }: Term): string => (this.#site.language === 'python' ? text : `[${text}]`);
        const text = `{${entries.map(([key, value]) => `${keyOf(key)}: ${value.text}`).join(', ')}}`;
        return { text, level: Level.choice, type: 'map', fails: entries.flat().some(({ fails }) => fails) };
      }
      case 'call':
        return this.#call(part, variables);
      case 'macro':
        return this.#macro(part, variables);
      default:
        throw new Untranslatable('bytes');
    }
  }

  #literal(value: Of<'literal'>['value']): Term {
    const types = { string: 'text', number: 'number', bigint: 'number', boolean: 'boolean' } as const;
    const type = value === null ? 'unknown' : types[typeof value as keyof typeof types];
    return { ...atom(this.#site.literal(value), type), isWhole: Number.isSafeInteger(value) };
  }

  #list(items: readonly Term[]): Term {
    return {
      ...atom(`[${items.map(({ text }) => text).join(', ')}]`, 'list'),
      fails: items.some(({ fails }) => fails),
    };
  }

  #not(operand: Term): Term {
    return { ...operand, text: this.#signs.not + within(Level.atom, operand), level: Level.not, type: 'boolean' };
  }

  #choice(test: Term, then: Term, otherwise: Term): Term {
    const [a, b, c] = [within(Level.or, test), within(Level.or, then), otherwise.text];
    return {
      text: this.#site.language === 'python' ? `${b} if ${a} else ${c}` : `${a} ? ${b} : ${c}`,
      level: Level.choice,
      type: then.type === otherwise.type ? then.type : 'unknown',
      fails: test.fails || then.fails || otherwise.fails,
    };
  }

  #entry(object: Term, key: string): Term {
    this.isSimple = false;
    const shape = shapeUnder(object.shape, key);
    const isPlain =
      this.#site.language === 'typescript' && /^[a-z_]\w*$/i.test(key) && !(key in {}) && key !== 'length';
    const found = isPlain
      ? { ...object, text: `${within(Level.atom, object)}?.${key}` }
      : this.say('entry', object, this.#literal(key));
    return { ...found, level: Level.atom, shape, type: typeOfShape(shape) };
  }

  /** A field, or null where it or anything on the way to it is absent. */
  #lenient(part: Expression, variables: Variables): Term {
    const field = fieldPathOf(part, [...variables.keys()]);
    if (field) return this.#path(field).term;
    if (part.kind !== 'member' && part.kind !== 'index') return this.term(part, variables);
    const object = this.#lenient(part.object, variables);
    const key = keyStepOf(part)?.key;
    if (key !== undefined) return this.#entry(object, key);
    return this.say('entry', object, this.term((part as Of<'index'>).index, variables));
  }

  #path({ path, viaSelf }: FieldPath): { term: Term; isCertain: boolean; holds: Held } {
    const { value, object, read } = this.#site;
    const [first, ...rest] = path;
    const isValue = value !== undefined && !viaSelf && first === 'value';
    const shape = isValue ? value.shape : first === undefined ? object : shapeUnder(object, first);
    const { text, isCertain = false, holds } = read(isValue ? value.field : first);
    const head: Term = { ...atom(text, typeOfShape(shape)), shape };
    this.isSimple &&= scalars.has(head.type);
    const term = rest.reduce((outer: Term, key) => this.#entry(outer, key), head);
    return { term, isCertain: isCertain && rest.length === 0, holds };
  }

  #needed(term: Term): Term {
    return { ...this.say('needed', term), type: term.type, shape: term.shape };
  }

  #field(part: Expression, field: FieldPath): Term {
    const { term, isCertain, holds } = this.#path(field);
    const read = this.#reads.find(({ spans }) => spans.at(-1)?.start === field.spans.at(-1)?.start);
    if (isCertain || !read) return this.#meant(part, term, holds);
    if (read.guarded && !this.#asked.has(term.text) && !meaningOf(term.shape))
      return { ...term, type: 'unknown', fails: true };
    // Where a `has()` does not shield it after all, null makes the expression fail, as it does in the contract.
    if (read.guarded) return { ...this.#meant(part, term, holds), fails: !this.#asked.has(term.text) };
    if (read.inBranch) return this.#meant(part, this.#needed(term), holds);
    this.needs.add(term.text);
    return this.#meant(part, term, holds);
  }

  /** Text that stands for an instant, a duration or a number, as that. */
  #meant(part: Expression, term: Term, holds?: Held): Term {
    const meaning = term.type === 'list' ? undefined : meaningOf(term.shape);
    if (this.#textParts.has(part)) return holds ? { ...term, text: this.say('string 1', term).text } : term;
    if (!meaning) return { ...term, isWhole: term.shape?.kind === 'integer' && term.shape.format !== 'int64' };
    return holds === 'instant' ? { ...term, type: 'instant' } : this.say(meanings[meaning], term);
  }

  #infix(left: Term, sign: string, right: Term, level: number, type: Term['type']): Term {
    const text = `${within(level === Level.comparison ? level + 1 : level, left)} ${sign} ${within(level + 1, right)}`;
    return { text, level, type, fails: left.fails || right.fails };
  }

  #binary(part: Of<'binary'>, left: Term, right: Term): Term {
    const { operator } = part;
    if (operator === '&&' || operator === '||') {
      // In CEL a side that settles the answer outweighs a failure of the other, whichever comes first.
      if (left.fails) return this.say(operator, left, right);
      return this.#infix(left, this.#signs[operator], right, operator === '&&' ? Level.and : Level.or, 'boolean');
    }
    if (operator === 'in') {
      const items = part.right.kind === 'list' ? part.right.items : [part.right];
      const literals = items.flatMap((item) => (item.kind === 'literal' ? this.#literal(item.value) : []));
      if (literals.length < items.length) return this.say('in', left, right);
      if (left.type === 'instant')
        return this.say('in', left, this.#list(literals.map((day) => this.say('timestamp 1', day))));
      return this.say(literals.every(({ type }) => type === left.type) ? 'in literals' : 'in', left, right);
    }
    if (!/[<=>]/.test(operator)) return this.#arithmetic(operator, left, right);
    const like = (term: Term, other: Term, source: Expression): Term =>
      other.type === 'instant' && term.type === 'text' && source.kind === 'literal'
        ? this.say('timestamp 1', term)
        : term;
    return this.#comparison(operator, like(left, right, part.left), like(right, left, part.right));
  }

  #comparison(operator: string, left: Term, right: Term): Term {
    const isEquality = operator === '==' || operator === '!=';
    if (left.type === right.type && scalars.has(left.type)) {
      return this.#infix(left, isEquality ? this.#signs[operator] : operator, right, Level.comparison, 'boolean');
    }
    if (!isEquality)
      return this.#infix(this.say('order', left, right), operator, atom('0'), Level.comparison, 'boolean');
    const equal = this.say('equal', left, right);
    return operator === '==' ? equal : this.#not(equal);
  }

  #arithmetic(operator: string, left: Term, right: Term): Term {
    const level = operator === '+' || operator === '-' ? Level.sum : Level.product;
    const time = timeResults[left.type + operator + right.type];
    if (time) return this.#infix(left, operator, right, level, time);
    if (left.isWhole && right.isWhole && /[-+*]/.test(operator)) {
      return { ...this.#infix(left, operator, right, level, 'number'), isWhole: true };
    }
    if (left.type === 'number' && right.type === 'number') return this.say(operator, left, right);
    if ([left.type, right.type].some((type) => type === 'instant' || type === 'duration')) {
      throw new Untranslatable(`${operator} between a time and a value of unknown type`);
    }
    return { ...this.say(operator === '+' ? 'join anything' : operator, left, right), fails: true };
  }

  #call({ name, target, args }: Of<'call'>, variables: Variables): Term {
    const parts = target ? [target, ...args] : args;
    const last = parts.at(-1);
    const written = last?.kind === 'literal' && typeof last.value === 'string' ? last.value : undefined;
    if ((name === 'duration' || name === 'matches') && written === undefined) {
      throw new Untranslatable(`${name}() of text that is not written out`);
    }
    if (name === 'duration') {
      const [count, unit] = lengthOf(written ?? '');
      return this.say(unit, this.#literal(count));
    }
    const operands = parts.map((part) => this.term(part, variables));
    const [first = atom('')] = operands;
    if (name === 'dyn' || (name === 'timestamp' && first.type === 'instant')) return first;
    if (first.type === 'instant' || first.type === 'duration') {
      return this.say(`${first.type} ${name}${operands.length > 1 ? ' 2' : ''}`, first);
    }
    if ((name === 'min' || name === 'max') && operands.length > 1) return this.say(`${name} 1`, this.#list(operands));
    if (name === 'matches') operands[1] = atom(this.#site.pattern(written ?? ''), 'text');
    const said = this.say(`${name} ${operands.length}`, ...operands);
    const isWhole = /^(?:size|u?int|floor|ceil|indexOf|lastIndexOf)$/.test(name);
    return { ...said, isWhole, fails: said.fails || operands.some(({ type }) => type === 'unknown') };
  }

  #macro({ name, target, variable, args }: Of<'macro'>, variables: Variables): Term {
    this.isSimple = false;
    let items = this.term(target, variables);
    const shape = items.shape?.items;
    // Our own names, since the contract's may be keywords of the language.
    const item = { ...atom(variables.size === 0 ? 'item' : `item${variables.size + 1}`, typeOfShape(shape)), shape };
    if (variables.has(variable)) throw new Untranslatable(`a second variable called ${variable}`);
    const bodies = args.map((arg) => this.term(arg, new Map([...variables, [variable, item]])));
    const [body = item, result] = bodies;
    if (result) items = this.say('filter', items, item, body);
    const said = this.say(name, items, item, result ?? body);
    return {
      ...said,
      shape: name === 'filter' ? items.shape : undefined,
      fails: said.fails || items.type === 'unknown',
    };
  }
}

/** A result as the JSON value that the contract gives for it. */
function asJson(translator: Translator, term: Term, result: Shape | undefined): Term {
  if (term.type === 'instant') return translator.say(result?.format === 'date' ? 'day text' : 'instant string', term);
  if (term.type === 'duration') return translator.say('duration text', term);
  const isDecimalText = term.type === 'number' && result?.format === 'decimal' && result.kind === 'string';
  return isDecimalText ? translator.say('string 1', term) : term;
}

/** Throws an `Untranslatable` for the few things that have no plain form. `result` is the field that it computes. */
function translate(rule: string, site: FormulaSite, result?: Shape): Translation {
  const expression = parseExpression(rule);
  const translator = new Translator(expression, site);
  const term = asJson(translator, translator.term(expression, new Map()), result);
  return { ...term, needs: [...translator.needs], isSimple: translator.isSimple };
}

/** The test, which also passes where one of the fields that it needs is absent or null. */
export function unlessSkipped(test: Translation, language: Language, more: readonly string[] = []): string {
  const needs = [...new Set([...more, ...test.needs])];
  if (needs.length === 0) return test.text;
  const sign = signs[language];
  return [...needs.map((field) => `${field} ${sign.isNull}`), within(Level.or, test)].join(` ${sign['||']} `);
}

/** The translation, or a loss at the place where the expression is written. */
export function translateOrLose(
  { rule, place, result }: { rule: string; place: Place; result?: Shape | undefined },
  site: FormulaSite,
  losses: Losses,
): Translation | undefined {
  try {
    return translate(rule, site, result);
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    losses.add(place, `There is no translation of ${error.message}, so this expression is left out.`);
    return undefined;
  }
}
