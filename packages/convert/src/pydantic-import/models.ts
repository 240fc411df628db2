import type { JsonObject } from '@covenant/contract';
import { type DraftField, defined, fieldKeywords, objectOf, textOf, without } from '../drafting/schemas.ts';
import { schemaOfType, typeVariablesIn } from './annotations.ts';
import { kindOf, libraryBasesOf, lineageOf, missingBasesOf } from './classes.ts';
import { type Context, lose, type TypeArguments } from './context.ts';
import { examplesOf, readField } from './fields.ts';
import { isField, type PythonClass } from './scope.ts';
import { configOf, settingsOf } from './settings.ts';
import { type Assignment, type FunctionSyntax, quoted } from './syntax.ts';
import { constantOf } from './values.ts';

const adviceForMethods = new Map([
  ['field_validator', 'Write it as a coercion or a validation.'],
  ['validator', 'Write it as a coercion or a validation.'],
  ['model_validator', 'Write it as a rule in x-checks.'],
  ['root_validator', 'Write it as a rule in x-checks.'],
  ['computed_field', 'Write it as a field with x-computed.'],
  ['field_serializer', 'Write it as a field with x-computed.'],
  ['model_serializer', 'Write it as a field with x-computed.'],
]);
const hooks = new Set(['__init__', '__post_init__', 'model_post_init', '__get_pydantic_core_schema__']);

export function typeParametersOf({ syntax, outer }: PythonClass): readonly string[] {
  if (syntax.typeParameters.length > 0) return syntax.typeParameters;
  const generic = syntax.bases.items.filter((base) => outer.libraryName(base) === 'Generic');
  return [...new Set([...generic, ...syntax.bases.items].flatMap((base) => typeVariablesIn(base, outer)))];
}

/** Inherited fields are written out, as a field can replace its base's and `allOf` could only add to it. */
export function schemaOfModel(declared: PythonClass, given: readonly JsonObject[], outer: Context): JsonObject {
  const config = configOf(declared);
  const settings = settingsOf(declared, config, outer);
  const contexts = contextsOfLineage(declared, given, { ...outer, settings });
  const members = new Map<string, () => DraftField>();
  for (const [owner, context] of [...contexts].reverse()) {
    for (const base of missingBasesOf(owner))
      lose(context, `The base class ${quoted(base)} is in a file that was not given, so what it adds is left out.`);
    for (const member of owner.syntax.body) {
      if (member.kind === 'function') listMethod(member, context);
      if (member.kind === 'assignment' && (isField(member) || isUntypedField(member, owner)))
        members.set(member.name, () => fieldOf(member, owner, { ...context, path: [...context.path, member.name] }));
    }
  }
  const fields = [...members.values()].map((read) => read());
  const constant = (name: string): JsonObject[string] | undefined => {
    const written = config.get(name);
    return written && constantOf(written);
  };
  const notes = { title: textOf(constant('title')), description: declared.syntax.docstring };
  const root = kindOf(declared) === 'root' || members.has('__root__') ? rootOf(fields, contexts) : undefined;
  const hasAliases = settings.alias_generator || fields.some(({ schema }) => schema['x-aliases']);
  return defined({
    ...notes,
    ...(root ?? { type: 'object', ...fieldKeywords(fields, `The class ${declared.syntax.name}`) }),
    examples: examplesOf(objectOf(constant('json_schema_extra'))),
    'x-config': {
      ...without(settings, 'populate_by_name'),
      ...(hasAliases && { populate_by_name: settings.populate_by_name === true }),
      ...objectOf(root?.['x-config']),
    },
  });
}

/** Version 1 makes a field of `size = 3`. */
function isUntypedField({ name, annotation, value }: Assignment, owner: PythonClass): boolean {
  return owner.outer.isVersion1 && !annotation && !name.startsWith('_') && value?.kind === 'constant';
}

function fieldOf(member: Assignment, owner: PythonClass, context: Context): DraftField {
  const field = readField(member, context);
  if (!libraryBasesOf(owner).includes('TypedDict')) return field;
  const marker = /\b(Not)?Required\[/.exec(member.annotation?.source ?? '');
  return { ...field, required: marker ? !marker[1] : owner.syntax.bases.keywords.get('total')?.source !== 'False' };
}

function rootOf(fields: readonly DraftField[], contexts: ReadonlyMap<PythonClass, Context>): JsonObject {
  const field = fields.find(({ name }) => name === 'root' || name === '__root__');
  if (field) return field.schema;
  for (const [{ syntax, outer }, context] of contexts)
    for (const base of syntax.bases.items)
      if (base.kind === 'subscript' && base.items[0] && outer.libraryName(base) === 'RootModel')
        return schemaOfType(base.items[0], context);
  return {};
}

/** Each class of the lineage, nearest first, with the types that its child gave for its type variables. */
function contextsOfLineage(
  declared: PythonClass,
  given: readonly JsonObject[],
  outer: Context,
): Map<PythonClass, Context> {
  const givenTo = new Map([[declared, given]]);
  return new Map(
    lineageOf(declared).map((owner) => {
      const typeArguments = bind(owner, givenTo.get(owner) ?? []);
      const context = { ...outer, scope: owner.inner, path: [owner.syntax.name], typeArguments };
      for (const base of owner.syntax.bases.items) {
        const meaning = owner.outer.meaningOf(base);
        if (meaning.kind !== 'class' || base.kind !== 'subscript') continue;
        givenTo.set(
          meaning,
          base.items.map((item) => schemaOfType(item, context)),
        );
      }
      return [owner, context];
    }),
  );
}

function bind(declared: PythonClass, given: readonly JsonObject[]): TypeArguments {
  // A TypeVar that is given nothing stands for its bound, which its declaration says.
  const fallback = declared.syntax.typeParameters.length > 0 ? {} : undefined;
  return new Map(
    typeParametersOf(declared).flatMap((name, index) => {
      const schema = given[index] ?? fallback;
      return schema ? [[name, schema] as const] : [];
    }),
  );
}

function listMethod({ name, decorators }: FunctionSyntax, context: Context): void {
  const place = { ...context, path: [...context.path, name] };
  if (hooks.has(name)) lose(place, 'This method is code, and is not carried over.');
  for (const decorator of decorators) {
    const kind = context.scope.libraryName(decorator);
    const advice = adviceForMethods.get(kind);
    const fields = decorator.kind === 'call' ? decorator.items.map(quoted).join(', ') : '';
    if (advice) lose(place, `This ${kind}${fields && ` of ${fields}`} is code, and is not carried over. ${advice}`);
  }
}
