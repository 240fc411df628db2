interface Helper {
  readonly source: string;
  /** Every word of its code, some of which name other helpers. */
  readonly words: ReadonlySet<string>;
}

export interface HelperSyntax {
  /** Matches between two helpers. */
  readonly separator: RegExp;
  /** Finds the name that a helper declares. */
  readonly name: RegExp;
  /** Matches what is not a name in use: comments, text and members. */
  readonly noise: RegExp;
}

/** Source text as it is written, but for the backslash that a backtick or a placeholder needs in a template. */
export function source({ raw }: TemplateStringsArray): string {
  return raw.join('').replace(/\\(`|\$\{)/g, '$1');
}

/** The source of the helpers that a generated module can have. A module gets only those that it uses. */
export class HelperLibrary {
  readonly #helpers = new Map<string, Helper>();

  constructor(sources: readonly string[], syntax: HelperSyntax) {
    for (const source of sources.flatMap((text) => text.trim().split(syntax.separator))) {
      const name = syntax.name.exec(source)?.slice(1).find(Boolean);
      if (name === undefined) throw new Error(`A helper has no name: ${source.slice(0, 60)}`);
      this.#helpers.set(name, { source, words: new Set(source.replace(syntax.noise, ' ').match(/\w+/g)) });
    }
  }

  get names(): string[] {
    return [...this.#helpers.keys()];
  }

  /** These words, and all that the helpers among them use in turn. */
  reach(words: Iterable<string>): Set<string> {
    const reached = new Set(words);
    for (const name of reached) for (const word of this.#helpers.get(name)?.words ?? []) reached.add(word);
    return reached;
  }

  /** The helpers that the words reach, in the library's order. */
  sourcesFor(words: Iterable<string>): string[] {
    const reached = this.reach(words);
    return [...this.#helpers].filter(([name]) => reached.has(name)).map(([, { source }]) => source);
  }
}
