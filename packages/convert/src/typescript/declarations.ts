import type { Shape } from '@covenant/contract';
import { NameScope } from '../naming.ts';
import { type Alternatives, afterColon } from './alternatives.ts';
import { docComment } from './syntax.ts';

export type Side = 'output' | 'input';

export interface Declaration {
  readonly name: string;
  readonly shape: Shape;
  /** Only the shape's object, without null or its other types, which its users add. */
  readonly isObjectOnly: boolean;
  /** Stands for the declaration in other types, until it is known whether its two sides differ. */
  readonly token: string;
  comment: readonly (string | undefined)[];
  types: Record<Side, Alternatives>;
}

// No contract text can hold these: literals escape control characters and comments drop them.
// biome-ignore lint/suspicious/noControlCharactersInRegex: see above
const tokenPattern = /\u0001(\d+)\u0002/g;
/** Marks a type that is a single object literal, and so can be an interface. */
export const interfaceMark = '\u0003';

/** The named types of a module. Each has an `Input` twin only where what is accepted differs. */
export class Declarations {
  readonly all: Declaration[] = [];
  readonly #names = new NameScope();

  /** Only the root, whose name is the user's to choose, may hide the built-in `Date`. */
  get dateType(): string {
    return this.all[0]?.name === 'Date' ? 'globalThis.Date' : 'Date';
  }

  add(given: string, shape: Shape, isObjectOnly: boolean): Declaration {
    const wanted = given === 'Date' && this.all.length > 0 ? 'DateValue' : given;
    let name = this.#names.claim(wanted);
    while (this.#names.has(`${name}Input`)) name = this.#names.claim(wanted);
    this.#names.claim(`${name}Input`);
    const declaration = {
      name,
      shape,
      isObjectOnly,
      token: `\u0001${this.all.length}\u0002`,
      comment: [],
      types: { output: [], input: [] },
    };
    this.all.push(declaration);
    return declaration;
  }

  #withInputTwin(): Set<Declaration> {
    const users = new Map<Declaration | undefined, Declaration[]>();
    for (const user of this.all) {
      for (const [, index] of user.types.input.join().matchAll(tokenPattern)) {
        const used = this.all[Number(index)];
        const known = users.get(used) ?? [];
        known.push(user);
        users.set(used, known);
      }
    }
    const differing = new Set(this.all.filter(({ types }) => types.input.join() !== types.output.join()));
    for (const declaration of differing) for (const user of users.get(declaration) ?? []) differing.add(user);
    return differing;
  }

  /** The source of all declarations. The first is the root, which always has both names. */
  print(): string {
    const twinned = this.#withInputTwin();
    const nameOf = (declaration: Declaration, side: Side): string =>
      side === 'input' && twinned.has(declaration) ? `${declaration.name}Input` : declaration.name;

    const statement = (declaration: Declaration, side: Side): string => {
      const type = declaration.types[side].map((member) =>
        member.replace(tokenPattern, (_, index) => nameOf(this.all[index] as Declaration, side)),
      );
      const name = nameOf(declaration, side);
      const isInterface =
        type.length === 1 && type[0]?.endsWith(interfaceMark) && !/^\} & /m.test(type[0]) && type[0].startsWith('{');
      const text = isInterface ? `export interface ${name} ${type[0]}` : `export type ${name} =${afterColon(type)};`;
      const comment =
        side === 'output'
          ? declaration.comment
          : [`What is accepted for {@link ${declaration.name}}, before it is cleaned.`];
      return `${docComment(comment)}${text.replaceAll(interfaceMark, '')}\n`;
    };

    const [root] = this.all;
    const alias = root && !twinned.has(root) ? [`export type ${root.name}Input = ${root.name};\n`] : [];
    const inputs = this.all
      .filter((declaration) => twinned.has(declaration))
      .map((declaration) => statement(declaration, 'input'));
    return [...this.all.map((declaration) => statement(declaration, 'output')), ...alias, ...inputs].join('\n');
  }
}
