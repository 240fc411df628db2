import type { Assignment, ClassSyntax, Expression, Statement } from './syntax.ts';

export interface PythonClass {
  readonly kind: 'class';
  readonly syntax: ClassSyntax;
  /** Where the class statement stands, and its body. */
  readonly outer: Scope;
  readonly inner: Scope;
}

export interface Variable {
  readonly kind: 'variable';
  readonly syntax: Assignment;
  readonly value: Expression;
  readonly scope: Scope;
}

/** What a name stands for: something in the given files, something of a known library, or neither. */
export type Meaning =
  | PythonClass
  | Variable
  | { readonly kind: 'library'; readonly name: string; readonly path: readonly string[] }
  | { readonly kind: 'unknown' };

const libraries = new Set(
  `abc annotated_types builtins collections dataclasses datetime decimal enum ipaddress pathlib pydantic pydantic_core
  pydantic_extra_types pydantic_settings re sqlmodel typing typing_extensions uuid`.split(/\s+/),
);
const unknown: Meaning = { kind: 'unknown' };
const mostHops = 50;

/** The names of a module or a class body. */
export class Scope {
  readonly classes: PythonClass[] = [];
  readonly #names = new Map<string, Meaning>();
  readonly #imports = new Map<string, readonly string[]>();
  readonly file: string;
  /** Whether the module asks for `pydantic.v1`. */
  readonly isVersion1: boolean;
  readonly #modules: readonly Scope[];
  readonly #parent: Scope | undefined;

  constructor(statements: readonly Statement[], file: string, modules: readonly Scope[], parent?: Scope) {
    this.file = file;
    this.#modules = modules;
    this.#parent = parent;
    this.isVersion1 =
      parent?.isVersion1 ??
      statements.some((one) => one.kind === 'import' && one.origin.slice(0, 2).join('.') === 'pydantic.v1');
    for (const statement of statements) this.#declare(statement);
  }

  #declare(syntax: Statement): void {
    if (syntax.kind === 'import') this.#imports.set(syntax.name, syntax.origin);
    else if (syntax.kind === 'class') {
      const inner = new Scope(syntax.body, this.file, this.#modules, this);
      const declared: PythonClass = { kind: 'class', syntax, outer: this, inner };
      this.#names.set(syntax.name, declared);
      this.classes.push(declared, ...inner.classes);
    } else if (syntax.kind === 'function') {
      if (!this.#parent) this.#names.set(syntax.name, unknown);
    } else if (syntax.value && !(this.#parent && isField(syntax)))
      this.#names.set(syntax.name, { kind: 'variable', syntax, value: syntax.value, scope: this });
  }

  /** Of a name, or of the name that is called or subscripted. */
  meaningOf(expression: Expression): Meaning {
    if (expression.kind === 'call' || expression.kind === 'subscript')
      return expression.target.kind === 'name' ? this.meaningOf(expression.target) : unknown;
    return expression.kind === 'name' ? this.#find(expression.parts, 0) : unknown;
  }

  /** The name as its library spells it, or nothing where it is no library's. */
  libraryName(expression: Expression): string {
    const meaning = this.meaningOf(expression);
    return meaning.kind === 'library' ? meaning.name : '';
  }

  #find(parts: readonly string[], hops: number): Meaning {
    const [first = '', ...rest] = parts;
    if (hops > mostHops) return unknown;
    const own = this.#names.get(first);
    if (own) return this.#within(own, rest);
    const origin = this.#imports.get(first);
    if (origin) return this.#imported([...origin, ...rest], hops);
    if (this.#parent) return this.#parent.#find(parts, hops);
    // Pasted source often lacks its imports, and `import *` names none.
    const elsewhere = this.#modules.find((module) => module.#names.has(first));
    return elsewhere ? elsewhere.#find(parts, hops + 1) : { kind: 'library', name: parts.at(-1) ?? '', path: parts };
  }

  #within(meaning: Meaning, [member, ...rest]: readonly string[]): Meaning {
    if (member === undefined) return meaning;
    if (meaning.kind === 'class') return this.#within(meaning.inner.#names.get(member) ?? unknown, rest);
    return meaning.kind === 'variable' && member === 'value' ? meaning : unknown;
  }

  #imported(path: readonly string[], hops: number): Meaning {
    // Projects that support both versions take `pydantic` from a module of their own.
    if (libraries.has(path[0] ?? '') || path.slice(0, -1).includes('pydantic'))
      return { kind: 'library', name: path.at(-1) ?? '', path };
    const others = this.#modules.filter((module) => module !== this);
    for (const [index, part] of [...path.entries()].slice(0, -1).reverse()) {
      const named = others.find(({ file }) => file.split(/[\\/]/).at(-1) === `${part}.py`);
      if (named) return named.#find(path.slice(index + 1), hops + 1);
    }
    // A package hands on the names of its modules.
    for (const [index, part] of path.entries()) {
      const holder = others.find((module) => module.#names.has(part));
      if (holder && index > 0) return holder.#find(path.slice(index), hops + 1);
    }
    return path.at(-1) === 'BaseModel' ? { kind: 'library', name: 'BaseModel', path } : unknown;
  }
}

/** In a class body. A field is no name for annotations: `date: date = None` means the type. */
export function isField({ name, annotation }: Assignment): boolean {
  if (!annotation || name === 'model_config' || (name.startsWith('_') && name !== '__root__')) return false;
  return !/^["']?(?:\w+\.)?(?:ClassVar|KW_ONLY|TypeAlias)\b/.test(annotation.source);
}
