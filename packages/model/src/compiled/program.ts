/** JavaScript source that holds nothing of a contract but what has passed through `literal`. */
export interface Code {
  readonly source: string;
}

/** Source with holes. A hole takes code or a number, never text, so that contract text cannot slip in. */
export function js(parts: TemplateStringsArray, ...holes: readonly (Code | readonly Code[] | number)[]): Code {
  const filled = holes.map((hole) =>
    typeof hole === 'number' ? String(hole) : 'source' in hole ? hole.source : join(hole, js`\n`).source,
  );
  return { source: parts.reduce((source, part, index) => source + filled[index - 1] + part) };
}

export function join(pieces: readonly Code[], separator: Code): Code {
  return { source: pieces.map(({ source }) => source).join(separator.source) };
}

/** The one gate for a contract's text. JSON's strings are JavaScript's too. */
export function literal(text: string): Code {
  return { source: JSON.stringify(text) };
}

/** Functions under construction, with the values that they are handed rather than spell out. */
export class Program {
  private readonly constants = new Map<unknown, Code>();
  private readonly functions: Code[] = [];
  private names = 0;

  constant(value: unknown): Code {
    const name = this.constants.get(value) ?? js`k${this.constants.size}`;
    this.constants.set(value, name);
    return name;
  }

  freshName(): Code {
    return js`v${this.names++}`;
  }

  define(code: Code): void {
    this.functions.push(code);
  }

  /** The value of an expression over the functions, or `undefined` where the page or runtime forbids new code. */
  link(expression: Code): unknown {
    const constants = [...this.constants.values()].map((name, index) => js`const ${name} = k[${index}];`);
    const { source } = js`'use strict';\n${constants}\n${this.functions}\nreturn ${expression};`;
    try {
      return new Function('k', source)([...this.constants.keys()]);
    } catch (error) {
      if (error instanceof EvalError) return undefined;
      throw error;
    }
  }
}
