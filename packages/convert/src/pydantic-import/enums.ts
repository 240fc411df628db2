import type { JsonObject, JsonValue } from '@covenant/contract';
import { defined } from '../drafting/schemas.ts';
import { choicesOf } from './annotations.ts';
import { libraryBasesOf, lineageOf } from './classes.ts';
import { withSettings } from './constraints.ts';
import { type Context, lose } from './context.ts';
import type { PythonClass } from './scope.ts';
import { assumeConstant, constantOfVariable } from './values.ts';

/** The value of each member, undefined where it is code. Reading them also tells later defaults what `auto()` gave. */
export function membersOf(declared: PythonClass): (JsonValue | undefined)[] {
  const bases = libraryBasesOf(declared);
  const hasOwnRule = defines(declared, '_generate_next_value_');
  let last = 0;
  return declared.syntax.body.flatMap((one) => {
    if (one.kind !== 'assignment' || !one.value || one.name.startsWith('_')) return [];
    const member = declared.inner.meaningOf({ kind: 'name', parts: [one.name], source: one.name });
    if (member.kind !== 'variable') return [undefined];
    if (declared.inner.libraryName(one.value) === 'auto' && !hasOwnRule) {
      last += 1;
      const count = bases.includes('str') ? String(last) : last;
      assumeConstant(member, bases.includes('StrEnum') ? one.name.toLowerCase() : count);
    }
    const value = constantOfVariable(member);
    if (typeof value === 'number') last = value;
    return [value];
  });
}

function defines(declared: PythonClass, method: string): boolean {
  return lineageOf(declared).some(({ syntax }) => syntax.body.some(({ name }) => name === method));
}

export function schemaOfEnum(declared: PythonClass, context: Context): JsonObject {
  const values = membersOf(declared);
  const description = declared.syntax.docstring;
  const isCode = defines(declared, '__new__');
  if (isCode || values.length === 0 || !values.every((value) => value !== undefined)) {
    lose(context, 'The values of this enum are made by code, so any value is accepted.');
    return defined({ description });
  }
  if (defines(declared, '_missing_')) lose(context, 'The other spellings that _missing_ accepts are not carried over.');
  const { type } = choicesOf(values);
  const schema = defined({ description, type, enum: [...new Set(values)] });
  // Only an enum that is also a number reads "1" as 1.
  const converts = libraryBasesOf(declared).some((base) => /^(?:IntEnum|int|float)$/.test(base));
  return type === 'string' || converts ? schema : withSettings(schema, { mode: 'strict' });
}
