import { ImportError } from '../importer.ts';
import { plainTypes } from './plain-types.ts';
import { isField, type PythonClass } from './scope.ts';
import type { Expression } from './syntax.ts';

/** A `record` is a dataclass or a TypedDict, which follows the settings of the model that holds it. */
export type ClassKind = 'model' | 'root' | 'enum' | 'record';

const kindsOfBases = new Map<string, ClassKind>(
  Object.entries({
    BaseModel: 'model',
    BaseSettings: 'model',
    GenericModel: 'model',
    SQLModel: 'model',
    RootModel: 'root',
    Enum: 'enum',
    IntEnum: 'enum',
    StrEnum: 'enum',
    TypedDict: 'record',
  } as const),
);
const harmlessBase = /^(?:ABC|Generic|Protocol|NamedTuple|dict|list|\w*(?:Flag|Error|Exception))$/;

const lineages = new WeakMap<PythonClass, readonly PythonClass[] | 'open'>();

/** The class and its bases in the given files, nearest first, as Python looks up an attribute. */
export function lineageOf(declared: PythonClass): readonly PythonClass[] {
  const known = lineages.get(declared);
  if (known === 'open') throw new ImportError(`The class ${declared.syntax.name} inherits from itself.`);
  if (known) return known;
  lineages.set(declared, 'open');
  const inherited = declared.syntax.bases.items.flatMap((base) => {
    const meaning = declared.outer.meaningOf(base);
    return meaning.kind === 'class' && meaning !== declared ? lineageOf(meaning) : [];
  });
  // A base that several share comes after the last of them.
  const lineage = [declared, ...inherited.filter((base, index) => inherited.lastIndexOf(base) === index)];
  lineages.set(declared, lineage);
  return lineage;
}

/** The library names of all its bases, however far up. */
export function libraryBasesOf(declared: PythonClass): string[] {
  return lineageOf(declared).flatMap(({ syntax, outer }) => syntax.bases.items.map((base) => outer.libraryName(base)));
}

/** The class's own bases that are defined in a file that was not given. */
export function missingBasesOf(declared: PythonClass): Expression[] {
  return declared.syntax.bases.items.filter((base) => {
    const meaning = declared.outer.meaningOf(base);
    if (meaning.kind === 'library')
      return !kindsOfBases.has(meaning.name) && !plainTypes.has(meaning.name) && !harmlessBase.test(meaning.name);
    return meaning.kind !== 'class' || meaning === declared;
  });
}

export function kindOf(declared: PythonClass): ClassKind | undefined {
  const kind = libraryBasesOf(declared).flatMap((name) => kindsOfBases.get(name) ?? [])[0];
  if (kind) return kind;
  const decorator = declared.syntax.decorators.find((mark) => declared.outer.libraryName(mark) === 'dataclass');
  const meaning = decorator && declared.outer.meaningOf(decorator);
  if (meaning?.kind === 'library') return meaning.path[0] === 'pydantic' ? 'model' : 'record';
  // Projects keep a base model of their own in another file.
  const lineage = lineageOf(declared);
  return lineage.some((one) => missingBasesOf(one).length > 0) && hasFields(declared) ? 'model' : undefined;
}

export function hasFields(declared: PythonClass): boolean {
  return lineageOf(declared).some(({ syntax }) => syntax.body.some((one) => one.kind === 'assignment' && isField(one)));
}
