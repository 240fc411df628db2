import { defaultConfig, type JsonObject, jsonEqual, objectFromEntries, rewriteSchema } from '@covenant/contract';
import { objectOf, referenceTo, without } from '../drafting/schemas.ts';
import { ImportError, type Imported, type Sources } from '../importer.ts';
import { hasFields, kindOf, lineageOf } from './classes.ts';
import { withSettings } from './constraints.ts';
import { type Definition, Definitions } from './definitions.ts';
import { membersOf } from './enums.ts';
import { typeParametersOf } from './models.ts';
import { parseModule } from './parse-module.ts';
import { type PythonClass, Scope } from './scope.ts';

export function importPydantic(sources: Sources): Imported {
  try {
    const modules: Scope[] = [];
    for (const { name, text } of sources)
      modules.push(new Scope(parseModule(text, name), sources.length > 1 ? name : '', modules));
    return importClasses(modules.flatMap((module) => module.classes));
  } catch (error) {
    throw error instanceof RangeError ? new ImportError('The Python source is nested too deeply to read.') : error;
  }
}

function importClasses(classes: readonly PythonClass[]): Imported {
  for (const declared of classes) if (kindOf(declared) === 'enum') membersOf(declared);
  const definitions = new Definitions();
  const all = definitions.read(modelsAmong(classes));
  const reach = new Map(all.map((definition) => [definition, reachOf(definition)]));
  const main = mainOf(all, reach);
  if (!main) throw new ImportError('The Python source has no model: no class with fields inherits from BaseModel.');
  const entries = [main, ...all.filter((other) => other !== main)].map((definition) => {
    const holders = all.filter((holder) => reach.get(holder)?.has(definition));
    return [definition.name, withOwnSettings(definition, holders, definition === main)] as const;
  });
  const isAlone = all.length === 1 && !partsOf(main.schema).some((part) => part.$ref);
  const schema = isAlone
    ? { title: main.name, ...main.schema }
    : { ...referenceTo(main.name), $defs: objectFromEntries(entries) };
  return { document: { schema }, losses: definitions.losses.list };
}

/** Without bases that only hold settings. Generic models count where they are used, unless there are no others. */
function modelsAmong(classes: readonly PythonClass[]): PythonClass[] {
  const models = classes.filter((declared) => {
    const kind = kindOf(declared);
    return kind === 'root' || (kind && kind !== 'enum' && hasFields(declared));
  });
  const concrete = models.filter((model) => typeParametersOf(model).length === 0);
  return concrete.length > 0 ? concrete : models;
}

function reachOf(definition: Definition): Set<Definition> {
  const reached = new Set(definition.uses);
  for (const { uses } of reached) for (const used of uses) reached.add(used);
  return reached;
}

/** Python declares the parts first. The whole is the model that holds most others, and of equals the last. */
function mainOf(all: readonly Definition[], reach: ReadonlyMap<Definition, Set<Definition>>): Definition | undefined {
  const bases = new Set<Definition['source']>(
    all.flatMap(({ source }) => (source.kind === 'class' ? lineageOf(source).slice(1) : [])),
  );
  const weightOf = (one: Definition): number => {
    const held = [...(reach.get(one) ?? [])].filter((other) => other !== one).length;
    return (one.kind === 'record' ? 0 : all.length) + held - (bases.has(one.source) ? 0.5 : 0);
  };
  const models = all.filter(({ kind }) => kind && kind !== 'enum');
  return models.toSorted((left, right) => weightOf(left) - weightOf(right)).at(-1);
}

/** In a contract settings reach all beneath them. In Pydantic they stop at the next model. */
function withOwnSettings({ kind, schema }: Definition, holders: readonly Definition[], isMain: boolean): JsonObject {
  const own = objectOf(schema['x-config']);
  if (kind === 'record' && holders.length > 0 && !isMain) {
    const isPlain = jsonEqual(own, { mode: 'lax', extra: 'ignore' });
    if (isPlain) return without(schema, 'x-config');
  }
  if (!kind || kind === 'enum') return schema;
  const inherited = new Set(holders.flatMap((holder) => settingsPassedOn(holder.schema)));
  const undone = Object.entries(defaultConfig).filter(([name]) => inherited.has(name) && !(name in own));
  return withSettings(schema, without(Object.fromEntries(undone), 'populate_by_name'));
}

function partsOf(schema: JsonObject): JsonObject[] {
  const parts: JsonObject[] = [];
  rewriteSchema(schema, [], (part) => {
    parts.push(part);
    return part;
  });
  return parts;
}

function settingsPassedOn(schema: JsonObject): string[] {
  return partsOf(schema).flatMap((part) => (part.type === 'string' ? [] : Object.keys(objectOf(part['x-config']))));
}
