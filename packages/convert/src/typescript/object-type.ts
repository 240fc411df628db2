import { allowsType, type Field, inputNamesOf, type Path, type Shape, shapeOf, typeOfValue } from '@covenant/contract';
import { fieldReads, parseExpression } from '@covenant/model';
import type { Losses } from '../losses.ts';
import { type Alternatives, afterColon, anything, both, either, inline } from './alternatives.ts';

import { annotationsOf } from './annotations.ts';
import { interfaceMark, type Side } from './declarations.ts';
import { docComment, indent, literalType, propertyKey, stringLiteral } from './syntax.ts';

export interface ObjectContext {
  readonly side: Side;
  readonly losses: Losses;
  /** The object that this one is an alternative of, which declares the fields that this one only requires. */
  readonly parent: Shape | undefined;
  typeOf(shape: Shape, hint: string): Alternatives;
}

interface Member {
  readonly key: string;
  readonly type: Alternatives;
  readonly isOptional: boolean;
  readonly comment?: string;
}

// Each choice between names doubles the union that the compiler works out.
const mostNameChoices = 6;

const comments = new WeakMap<Shape, string>();

/** A field's comment, which both sides have. */
function commentOf(shape: Shape): string {
  const comment = comments.get(shape) ?? docComment(annotationsOf(shape));
  comments.set(shape, comment);
  return comment;
}

function isAlwaysPresent(field: Field, siblings: readonly Field[]): boolean {
  const { shape, required } = field;
  if (shape.computed !== undefined) {
    const isFilled = (name: string | undefined): boolean =>
      siblings.some(
        (other) =>
          other.name === name &&
          !other.shape.nullable &&
          other.shape.computed === undefined &&
          isAlwaysPresent(other, siblings),
      );
    return fieldReads(parseExpression(shape.computed)).every(
      ({ path, guarded }) => guarded || (path.length === 1 && isFilled(path[0])),
    );
  }
  return shape.onError !== 'omit' && (required || shape.default !== undefined || shape.freshDefault !== undefined);
}

function outputMember(field: Field, siblings: readonly Field[], context: ObjectContext): Member {
  const { name, shape } = field;
  // Defaults are not checked, so `default: null` on a text field does come out.
  const fallback = shape.default;
  const isStray =
    fallback !== undefined &&
    !field.required &&
    (fallback === null ? !shape.nullable : !allowsType(shape.types, typeOfValue(fallback)));
  const type = either(context.typeOf(shape, name), isStray ? [literalType(fallback)] : []);
  return { key: name, type, isOptional: !isAlwaysPresent(field, siblings), comment: commentOf(shape) };
}

function nestedType([step, ...rest]: Path, type: Alternatives, isOptional: boolean): Alternatives {
  if (step === undefined) return type;
  if (typeof step === 'number') return ['unknown[]'];
  return [
    `{ ${propertyKey(step)}${isOptional ? '?' : ''}: ${inline(nestedType(rest, type, isOptional))}; [key: string]: unknown }`,
  ];
}

function inputMembers(
  fields: readonly Field[],
  context: ObjectContext,
): { members: Member[]; choices: Alternatives[] } {
  const members = new Map<string, Member>();
  const choices: [Field, Alternatives][] = [];
  for (const field of fields.filter(({ shape }) => shape.computed === undefined)) {
    const type = field.shape.onError ? anything : context.typeOf(field.shape, field.name);
    const names = inputNamesOf(field);
    const isOptional = !field.required || names.length > 1;
    for (const [first, ...rest] of names) {
      const key = String(first);
      const comment = key === field.name ? commentOf(field.shape) : docComment([`Read as \`${field.name}\`.`]);
      const earlier = members.get(key);
      const own = nestedType(rest, type, isOptional);
      members.set(key, {
        key,
        comment,
        type: earlier ? both([earlier.type, own]) : own,
        isOptional: isOptional && (earlier?.isOptional ?? true),
      });
    }
    if (field.required && names.length > 1) {
      choices.push([
        field,
        names.map(([first, ...rest]) => `{ ${propertyKey(String(first))}: ${inline(nestedType(rest, type, false))} }`),
      ]);
    }
  }
  for (const [{ node }] of choices.slice(mostNameChoices)) {
    context.losses.add(
      node,
      'One of its names is required, but with so many aliased fields the input type leaves all optional.',
    );
  }
  return { members: [...members.values()], choices: choices.slice(0, mostNameChoices).map(([, choice]) => choice) };
}

/** The type of undeclared keys. TypeScript applies it to the declared ones too, so it must allow those. */
function indexType(shape: Shape, members: readonly Member[], context: ObjectContext): Alternatives | undefined {
  const patterned = shape.parts.flatMap((part) => [...(part.patternProperties?.values() ?? [])]).map(shapeOf);
  const isClosed = shape.extra === 'forbid' || (shape.extra === 'ignore' && context.side === 'output');
  const isComposed = shape.unions.length > 0 || shape.parts.some((part) => part.if ?? part.dependentSchemas);
  if (!shape.values && patterned.length === 0) {
    if (isClosed) return members.length === 0 && !isComposed ? [] : undefined;
    // Without a required member, TypeScript refuses an object that has only undeclared keys.
    return members.every(({ isOptional }) => isOptional) ? anything : undefined;
  }
  if (isComposed || (!shape.values && !isClosed)) return anything;
  return either(
    ...[shape.values ?? [], patterned].flat().map((values) => context.typeOf(values, 'value')),
    ...members.map(({ type, isOptional }) => (isOptional ? [...type, 'undefined'] : type)),
  );
}

/** An absent `constructor` or `toString` is read from the prototype, and TypeScript knows it. */
function withInherited(member: Member): Member {
  const isInherited = member.isOptional && member.key in Object.prototype && !member.key.startsWith('__');
  return isInherited ? { ...member, type: either(member.type, [`object[${stringLiteral(member.key)}]`]) } : member;
}

/** A shape's fields as an object literal type. */
export function objectType(shape: Shape, context: ObjectContext): Alternatives {
  const { fields } = shape;
  const declared = new Set(fields.map(({ name }) => name));
  const undeclared = shape.required
    .filter((name) => !declared.has(name))
    .map((key): Member => {
      const field = context.parent?.fields.find(({ name }) => name === key);
      return { key, type: field ? context.typeOf(field.shape, key) : anything, isOptional: false };
    });
  const own =
    context.side === 'input'
      ? inputMembers(fields, context)
      : { members: fields.map((field) => outputMember(field, fields, context)), choices: [] };
  const members = [...own.members, ...undeclared].map(withInherited);
  const index = indexType(shape, members, context);
  const lines = [
    ...members.map(
      ({ key, type, isOptional, comment = '' }) =>
        `${comment}${propertyKey(key)}${isOptional ? '?' : ''}:${afterColon(type)};`,
    ),
    ...(index ? [`[key: string]:${afterColon(index)};`] : []),
  ];
  const [only = '', ...others] = lines;
  const fitsOneLine = fields.length === 0 && others.length === 0 && !only.includes('\n');
  const literal = fitsOneLine ? `{ ${only.slice(0, -1)} }` : `{\n${indent(lines.join('\n'))}\n}`;
  return both([[fitsOneLine || own.choices.length > 0 ? literal : literal + interfaceMark], ...own.choices]);
}
