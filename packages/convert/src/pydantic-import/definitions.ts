import { entriesOf, isJsonObject, type JsonObject, jsonEqual, rewriteSchema } from '@covenant/contract';
import { defined, listOf, objectOf, referenceTo, without } from '../drafting/schemas.ts';
import { ImportError } from '../importer.ts';
import { Losses } from '../losses.ts';
import { schemaOfAlias } from './annotations.ts';
import { type ClassKind, kindOf } from './classes.ts';
import type { Context } from './context.ts';
import { schemaOfEnum } from './enums.ts';
import { schemaOfModel } from './models.ts';
import type { PythonClass, Variable } from './scope.ts';

export interface Definition {
  readonly name: string;
  readonly source: PythonClass | Variable;
  readonly kind: ClassKind | undefined;
  readonly typeArguments: readonly JsonObject[];
  /** Those that it refers to itself. */
  readonly uses: Set<Definition>;
  schema: JsonObject;
}

const mostVariants = 100;

/** The entries of `$defs`: one for each class, and for each set of types that a generic class is given. */
export class Definitions {
  readonly losses = new Losses();
  readonly #all: Definition[] = [];
  readonly #bySource = new Map<Definition['source'], Definition[]>();
  readonly #names = new Set<string>();

  /** Reads these classes, and all that they use. */
  read(classes: readonly PythonClass[]): Definition[] {
    for (const declared of classes) this.#find(declared, []);
    // The list grows while it is read.
    for (const definition of this.#all) definition.schema = this.#schemaOf(definition);
    const byReference = new Map(this.#all.map((definition) => [referenceTo(definition.name).$ref, definition]));
    for (const definition of this.#all)
      definition.schema = objectOf(
        rewriteSchema(definition.schema, [], (part) => {
          const target = byReference.get(part.$ref ?? objectOf(listOf(part.anyOf)[0]).$ref);
          return target && isJsonObject(part.default) ? { ...part, default: filled(part.default, target) } : part;
        }),
      );
    return this.#all;
  }

  #find(source: Definition['source'], typeArguments: readonly JsonObject[]): Definition {
    const variants = this.#bySource.get(source) ?? [];
    const known = variants.find((variant) => jsonEqual(variant.typeArguments, typeArguments));
    if (known) return known;
    if (variants.length >= mostVariants)
      throw new ImportError(`The generic type ${source.syntax.name} has more than ${mostVariants} variants.`);
    const wanted = source.syntax.name + (typeArguments.length > 0 ? `Of${typeArguments.map(wordFor).join('')}` : '');
    let name = wanted;
    for (let count = 2; this.#names.has(name); count++) name = `${wanted}${count}`;
    const kind = source.kind === 'class' ? kindOf(source) : undefined;
    const definition: Definition = { name, source, kind, typeArguments, uses: new Set(), schema: {} };
    this.#names.add(name);
    this.#bySource.set(source, [...variants, definition]);
    this.#all.push(definition);
    return definition;
  }

  #schemaOf(definition: Definition): JsonObject {
    const { source, typeArguments } = definition;
    const context: Context = {
      scope: source.kind === 'class' ? source.inner : source.scope,
      path: [source.syntax.name],
      losses: this.losses,
      typeArguments: new Map(),
      settings: {},
      self: referenceTo(definition.name),
      openAliases: [],
      refer: (target, given) => {
        const used = this.#find(target, given);
        definition.uses.add(used);
        return referenceTo(used.name);
      },
    };
    if (source.kind === 'variable') return schemaOfAlias(source, typeArguments, context);
    return definition.kind === 'enum' ? schemaOfEnum(source, context) : schemaOfModel(source, typeArguments, context);
  }
}

/** A model that is given as a default has defaults of its own, and was given its fields by their aliases. */
function filled(given: JsonObject, { schema }: Definition): JsonObject {
  const fields = entriesOf(objectOf(schema.properties)).map(([name, field]) => {
    const { default: fallback, 'x-aliases': aliases } = objectOf(field);
    const key = [...listOf(aliases), name].map(String).find((spelling) => Object.hasOwn(given, spelling));
    return { name, key, value: key === undefined ? fallback : given[key] };
  });
  const others = without(given, ...fields.flatMap(({ key }) => key ?? []));
  return defined({ ...Object.fromEntries(fields.map(({ name, value }) => [name, value])), ...others });
}

function wordFor(schema: JsonObject): string {
  if (schema.items) return `${wordFor(objectOf(schema.items))}List`;
  const word = String(schema.$ref ?? [schema.type ?? 'any'].flat()[0]).replace('#/$defs/', '');
  return word.charAt(0).toUpperCase() + word.slice(1);
}
