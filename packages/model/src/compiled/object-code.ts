import { setOwn } from '@covenant/contract';
import { defaultOf, noteDefaulted } from '../engine/defaults.ts';
import { hasField } from '../engine/values.ts';
import { Refusal, skipped } from '../language.ts';
import type { FieldPlan, ObjectPlan } from '../plan/object-plan.ts';
import type { Site } from '../plan/site.ts';
import type { Emitter } from './emitter.ts';
import { type Code, join, js, literal } from './program.ts';

interface Slot {
  readonly field: FieldPlan;
  readonly key: Code;
  /** Holds the value as it was given, and `value` the cleaned one. */
  readonly given: Code;
  readonly value: Code;
  readonly isRequired: boolean;
  readonly hasDefault: boolean;
}

/** The body of the function that cleans one kind of object. */
export function objectBody(site: Site, emitter: Emitter): Code {
  const { object } = site;
  const { program } = emitter;
  const slots = object.list
    .filter((field) => field.computed === undefined)
    .map((field): Slot => {
      const { isRequired } = field;
      const hasDefault = !isRequired && (field.default !== undefined || field.freshDefault !== undefined);
      return {
        field,
        key: literal(field.name),
        given: program.freshName(),
        value: program.freshName(),
        isRequired,
        hasDefault,
      };
    });
  const undeclared = [...object.required.keys()].filter((name) => !object.fields.has(name));
  return js`
    const prototype = Object.getPrototypeOf(input);
    ${emitter.unless(js`prototype === Object.prototype || prototype === null`)}
    ${undeclared.map((name) => emitter.unless(js`${program.constant(hasField)}(input, ${literal(name)})`))}
    let others = ${-slots.filter(({ isRequired }) => isRequired).length}, defaulted;
    for (const key in input) others++;
    ${slots.map((slot) => fieldCode(slot, emitter))}
    ${resultCode(slots, emitter)}
    if (others !== 0) { ${othersCode(object, emitter)} }
    ${slots.flatMap((slot) => scopedRules(slot, emitter))}
    if (defaulted) ${program.constant(noteDefaulted)}(result, defaulted);
    ${emitter.validations(site, js`result`)}
    ${object.checks.map(({ test }) => emitter.unless(js`!${program.constant(test)}(result)`))}
    ${computedCode(object, emitter)}
    return result;`;
}

function fieldCode(slot: Slot, emitter: Emitter): Code {
  const { field, key, given, value } = slot;
  const { program } = emitter;
  const read = slot.field.isInherited
    ? js`Object.hasOwn(input, ${key}) ? input[${key}] : undefined`
    : js`input[${key}]`;
  const start = js`const ${given} = ${read}; let ${value} = ${given};`;
  const clean = emitter.value(field.site, value, true);
  if (slot.isRequired) return js`${start} if (${given} === undefined) ${emitter.giveUp}\n${clean}`;
  const present = js`${start} if (${given} !== undefined) { others--;\n${clean} }`;
  if (!slot.hasDefault) return present;
  const make = program.constant(() => defaultOf(field.default, field.freshDefault));
  return js`${present} else { ${value} = ${make}(); (defaulted ??= []).push(${key}); }`;
}

/** One literal gives the object its final shape at once, which is much faster than adding field after field. */
function resultCode(slots: readonly Slot[], { program }: Emitter): Code {
  const entries = slots.map((slot) =>
    slot.field.isInherited ? js`[${slot.key}]: ${slot.value}` : js`${slot.key}: ${slot.value}`,
  );
  const whole = js`{ ${join(entries, js`, `)} }`;
  const mayBeAbsent = slots.filter(({ isRequired, hasDefault }) => !isRequired && !hasDefault);
  const [firstAbsent] = mayBeAbsent;
  if (!firstAbsent) return js`const result = ${whole};`;
  const leading = slots.indexOf(firstAbsent);
  const additions = slots.slice(leading).map((slot) => {
    const { key, value } = slot;
    const store = slot.field.isInherited
      ? js`${program.constant(setOwn)}(result, ${key}, ${value});`
      : js`result[${key}] = ${value};`;
    return js`if (${value} !== undefined) ${store}`;
  });
  const allPresent = join(
    mayBeAbsent.map(({ value }) => js`${value} !== undefined`),
    js` && `,
  );
  return js`let result;
    if (${allPresent}) result = ${whole};
    else { result = { ${join(entries.slice(0, leading), js`, `)} };\n${additions} }`;
}

function othersCode(object: ObjectPlan, emitter: Emitter): Code {
  const { program } = emitter;
  const isKept = object.extra === 'allow' ? js`true` : js`${program.constant(object.required)}.has(key)`;
  return js`for (const key of Object.keys(input)) {
    let other = input[key];
    if (other === undefined) continue;
    const field = ${program.constant(object.fields)}.get(key);
    if (field) { if (field.computed !== undefined) ${emitter.untouched(js`other`)} continue; }
    ${object.rest ? emitter.value(object.rest, js`other`) : emitter.untouched(js`other`)}
    if (${isKept}) ${program.constant(setOwn)}(result, key, other);
    ${object.extra === 'forbid' ? js`else ${emitter.giveUp}` : js``}
  }`;
}

function scopedRules({ field, key, given, value }: Slot, emitter: Emitter): Code[] {
  return field.site.validations
    .filter((step) => step.readsScope)
    .map((step) => {
      const call = js`${emitter.program.constant(step.apply)}(${value}, { fieldName: ${key}, data: result, context: undefined })`;
      return emitter.unless(js`${given} === undefined || ${call} === ${value}`);
    });
}

function computedCode(object: ObjectPlan, { program, giveUp }: Emitter): Code[] {
  return object.computed.map(({ field, expression }) => {
    return js`{
      const value = ${program.constant(expression)}.evaluate(result);
      if (value instanceof ${program.constant(Refusal)}) ${giveUp}
      if (value !== ${program.constant(skipped)}) ${program.constant(setOwn)}(result, ${literal(field.name)}, value);
    }`;
  });
}
