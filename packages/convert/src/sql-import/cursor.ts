import { ImportError } from '../importer.ts';
import type { Token } from './tokens.ts';

/** A place in a list of tokens. */
export class Cursor {
  readonly #tokens: readonly Token[];
  readonly #sql: string;
  readonly #firstLine: number;
  position = 0;

  constructor(tokens: readonly Token[], sql: string, firstLine = 1) {
    this.#tokens = tokens;
    this.#sql = sql;
    this.#firstLine = firstLine;
  }

  get done(): boolean {
    return this.position >= this.#tokens.length;
  }

  get line(): number {
    return (this.peek() ?? this.#tokens.at(-1))?.line ?? this.#firstLine;
  }

  peek(ahead = 0): Token | undefined {
    return this.#tokens[this.position + ahead];
  }

  next(): Token | undefined {
    return this.#tokens[this.position++];
  }

  /** Whether one of the phrases is next. A phrase is keywords and symbols with spaces between; `(` is a group. */
  sees(...phrases: readonly string[]): boolean {
    return phrases.some((phrase) =>
      phrase.split(' ').every((part, index) => {
        const token = this.peek(index);
        return token?.kind !== 'name' && token?.kind !== 'string' && token?.text.toUpperCase() === part;
      }),
    );
  }

  /** Steps over the first of the phrases that is next, and gives it. */
  take(...phrases: readonly string[]): string | undefined {
    const phrase = phrases.find((candidate) => this.sees(candidate));
    if (phrase) this.position += phrase.split(' ').length;
    return phrase;
  }

  /** Steps over a bracketed group, and gives a cursor inside it. */
  takeGroup(bracket: '(' | '[' = '('): Cursor | undefined {
    const token = this.peek();
    if (token?.kind !== 'group' || token.text !== bracket) return undefined;
    this.position++;
    return new Cursor(token.children, this.#sql, token.line);
  }

  group(what: string): Cursor {
    return this.takeGroup() ?? this.fail(`${what} in brackets`);
  }

  /** BigQuery and MySQL also write strings in double quotes. */
  takeString(): string | undefined {
    const kind = this.peek()?.kind;
    return kind === 'string' || kind === 'name' ? this.next()?.text : undefined;
  }

  name(what: string): string {
    return this.peek()?.kind === 'word' ? (this.next()?.text ?? '') : (this.takeString() ?? this.fail(what));
  }

  /** The parts of `database.schema.table`. */
  qualifiedName(what: string): string[] {
    const parts = [this.name(what)];
    while (this.take('.')) parts.push(this.name(what));
    return parts;
  }

  /** The SQL as written, from an earlier position up to this one or to the end. */
  source(from = 0, to = this.#tokens.length): string {
    return this.#sql.slice(this.#tokens[from]?.start ?? 0, this.#tokens[to - 1]?.end ?? 0).replace(/\s+/g, ' ');
  }

  fail(expected: string): never {
    const found = this.peek();
    throw new ImportError(
      `Line ${this.line}: Expected ${expected}, but found ${found ? `"${found.text}"` : 'nothing more'}.`,
    );
  }
}
