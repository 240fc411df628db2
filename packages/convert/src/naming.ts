/** Splits at punctuation and at changes of case. Letters of every script are kept. */
export function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFKC')
      .replace(/(\p{Ll})(\p{Lu})|(\p{Lu}|\p{Nd})(\p{Lu}\p{Ll})/gu, '$1$3 $2$4')
      .match(/[\p{L}\p{Nd}][\p{L}\p{Nd}\p{Mn}\p{Mc}]*/gu) ?? []
  );
}

export function capitalise(text: string): string {
  const [first = ''] = text;
  return first.toUpperCase() + text.slice(first.length);
}

/** `order line` gives `OrderLine`. The fallback stands in for no name, and leads one that starts with a digit. */
export function pascalCase(text: string, fallback = 'Model'): string {
  const name = wordsOf(text).map(capitalise).join('');
  return /^\p{L}/u.test(name) ? name : fallback + name;
}

/** `max_digits` gives `maxDigits`. */
export function camelCase(text: string): string {
  const name = pascalCase(text);
  const [first = ''] = name;
  return first.toLowerCase() + name.slice(first.length);
}

/** `OrderLine` gives `order_line`. The fallback stands in for no name, and leads one that starts with a digit. */
export function snakeCase(text: string, fallback = 'model'): string {
  const words = wordsOf(text);
  return (/^\p{L}/u.test(words[0] ?? '') ? words : [fallback, ...words]).join('_').toLowerCase();
}

/** For targets whose names are ASCII: `Größe` gives `Grosse`, and other scripts become spaces. */
export function toAscii(text: string): string {
  return text
    .replaceAll('ß', 'ss')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, ' ');
}

export interface NameScopeOptions {
  readonly reserved?: Iterable<string>;
  /** Goes before the number that tells a second `Address` from the first. */
  readonly separator?: string;
  readonly ignoreCase?: boolean;
}

/** Hands out each name once. */
export class NameScope {
  readonly #nextNumbers = new Map<string, number>();
  readonly #options: NameScopeOptions;

  constructor(options: NameScopeOptions = {}) {
    this.#options = options;
    for (const name of options.reserved ?? []) this.claim(name);
  }

  has(name: string): boolean {
    return this.#nextNumbers.has(this.#key(name));
  }

  /** The wanted name if it is free, else the same with the lowest free number. */
  claim(wanted: string): string {
    let number = this.#nextNumbers.get(this.#key(wanted)) ?? 2;
    let name = wanted;
    while (this.has(name)) name = `${wanted}${this.#options.separator ?? ''}${number++}`;
    this.#nextNumbers.set(this.#key(name), 2);
    this.#nextNumbers.set(this.#key(wanted), number);
    return name;
  }

  #key(name: string): string {
    return this.#options.ignoreCase ? name.toLowerCase() : name;
  }
}
