import { type Expression, ExpressionError, type ExpressionForm, macroNames, operatorLevels } from './syntax.ts';
import { type Token, tokenize } from './tokens.ts';

const mostTokens = 2000;
const deepestNesting = 32;

/** What people who know SQL, Python or JavaScript write first. */
const respellings = new Map([
  ['=', '=='],
  ['===', '=='],
  ['<>', '!='],
  ['!==', '!='],
  ['and', '&&'],
  ['&', '&&'],
  ['or', '||'],
  ['|', '||'],
]);

/**
 * Reads CEL. The library that evaluates it has a parser too, but that one expands macros and keeps no end offsets,
 * which renames, markers and translations need. Throws an `ExpressionError`.
 */
export function parseExpression(text: string): Expression {
  const parser = new Parser(text);
  const expression = parser.conditional();
  parser.expect('');
  return expression;
}

class Parser {
  readonly #tokens: readonly Token[];
  readonly #last: Token;
  #at = 0;
  #depth = 0;

  constructor(text: string) {
    this.#tokens = tokenize(text);
    this.#last = { kind: 'end', text: '', start: text.length, end: text.length };
    if (this.#tokens.length === 0) throw new ExpressionError('The expression is empty.', this.#last);
    if (this.#tokens.length > mostTokens) {
      throw new ExpressionError(`The expression has more than ${mostTokens} parts. Split it.`, {
        start: 0,
        end: text.length,
      });
    }
  }

  get #next(): Token {
    return this.#tokens[this.#at] ?? this.#last;
  }

  #accept(mark: string): boolean {
    const found = this.#next.text === mark;
    if (found) this.#at++;
    return found;
  }

  expect(mark: string): void {
    if (!this.#accept(mark)) throw this.#unexpected(mark === '' ? 'an operator' : `"${mark}"`);
  }

  #unexpected(wanted: string): ExpressionError {
    const found = this.#next;
    const before = this.#tokens[this.#at - 1];
    const respelling = respellings.get(found.text.toLowerCase());
    if (respelling) return new ExpressionError(`Write ${respelling} in place of "${found.text}".`, found, respelling);
    if (before?.text.toLowerCase() === 'not')
      return new ExpressionError(`Write ! in place of "${before.text}".`, before);
    if (found.text.toLowerCase() === 'is')
      return new ExpressionError('Use has(field) to ask whether a field is filled.', found);
    const place = found.kind === 'end' ? 'at the end' : `where "${found.text}" is`;
    return new ExpressionError(`Expected ${wanted} ${place}.`, found);
  }

  #node(start: number, form: ExpressionForm): Expression {
    return { ...form, start, end: this.#tokens[this.#at - 1]?.end ?? start };
  }

  conditional(): Expression {
    const { start } = this.#next;
    if (++this.#depth > deepestNesting) throw new ExpressionError('The expression is nested too deeply.', this.#next);
    let expression = this.#binary(0);
    if (this.#accept('?')) {
      const then = this.conditional();
      this.expect(':');
      expression = this.#node(start, { kind: 'conditional', test: expression, then, else: this.conditional() });
    }
    this.#depth--;
    return expression;
  }

  #binary(level: number): Expression {
    const operators = operatorLevels[level];
    if (!operators) return this.#unary();
    const { start } = this.#next;
    let left = this.#binary(level + 1);
    for (;;) {
      const operator = operators.find((mark) => this.#accept(mark));
      if (!operator) return left;
      left = this.#node(start, { kind: 'binary', operator, left, right: this.#binary(level + 1) });
    }
  }

  #unary(): Expression {
    const { start, text: operator } = this.#next;
    if (operator !== '!' && operator !== '-') return this.#postfix();
    this.#at++;
    return this.#node(start, { kind: 'unary', operator, operand: this.#unary() });
  }

  #postfix(): Expression {
    const { start } = this.#next;
    let object = this.#primary();
    for (;;) {
      if (this.#accept('[')) {
        const index = this.conditional();
        this.expect(']');
        object = this.#node(start, { kind: 'index', object, index });
      } else if (this.#accept('.')) {
        const word = this.#next;
        if (word.kind !== 'word') throw this.#unexpected('a field name');
        this.#at++;
        const member = { kind: 'member', object, name: word.text, nameStart: word.start } as const;
        object = this.#node(start, this.#accept('(') ? this.#method(object, word) : member);
      } else {
        return object;
      }
    }
  }

  #method(target: Expression, word: Token): ExpressionForm {
    const all = this.#separated(')', () => this.conditional());
    const name = macroNames.find((macro) => macro === word.text.replace('existsOne', 'exists_one'));
    if (!name) return { kind: 'call', name: word.text, target, args: all };
    const [variable, ...args] = all;
    if (variable?.kind !== 'name' || args.length < 1 || args.length > (name === 'map' ? 2 : 1)) {
      throw new ExpressionError(`Name the item first, as in lines.${name}(line, line.quantity > 0).`, word);
    }
    return { kind: 'macro', name, target, variable: variable.name, args };
  }

  #function(word: Token): ExpressionForm {
    const args = this.#separated(')', () => this.conditional());
    if (word.text !== 'has') return { kind: 'call', name: word.text, args };
    const [field] = args;
    if (!field || args.length > 1 || !['name', 'member', 'index'].includes(field.kind)) {
      throw new ExpressionError('has() takes one field, as in has(discount).', word);
    }
    return { kind: 'has', field };
  }

  #primary(): Expression {
    const first = this.#next;
    const { start } = first;
    if (this.#accept('(')) {
      const inner = this.conditional();
      this.expect(')');
      return inner;
    }
    if (this.#accept('['))
      return this.#node(start, { kind: 'list', items: this.#separated(']', () => this.conditional()) });
    if (this.#accept('{'))
      return this.#node(start, { kind: 'map', entries: this.#separated('}', () => this.#entry()) });
    if (first.kind !== 'word' && !first.constant) throw this.#unexpected('a field or a value');
    this.#at++;
    if (first.constant) return this.#node(start, first.constant);
    return this.#node(start, this.#accept('(') ? this.#function(first) : { kind: 'name', name: first.text });
  }

  #entry(): { key: Expression; value: Expression } {
    const key = this.conditional();
    this.expect(':');
    return { key, value: this.conditional() };
  }

  #separated<T>(closing: string, read: () => T): T[] {
    const items: T[] = [];
    while (!this.#accept(closing)) {
      items.push(read());
      if (!this.#accept(',') && this.#next.text !== closing) throw this.#unexpected(`"${closing}"`);
    }
    return items;
  }
}
