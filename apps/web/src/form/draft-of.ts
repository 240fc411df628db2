import { isJsonObject, type JsonValue, jsonEqual, stringifyJson, valueAt } from '@covenant/contract';
import { type Model, validateAt } from '@covenant/model';
import { type Control, controlOf, type Draft, type Member, type Slot } from './controls.ts';
import type { DescribedForm } from './describe-form.ts';
import { toLocalTime } from './local-time.ts';
import { textOf } from './value-control.ts';

/** Fills the form from a record: the reverse of `recordOf`. */
export function draftOf(form: DescribedForm, model: Model, record: JsonValue): Draft {
  function faultsOf({ control }: Slot, value: JsonValue): number {
    const node = form.nodes[control];
    const result = node && validateAt(model, node, value);
    return !result || result.ok ? 0 : result.errors.length;
  }

  function namesTakenBy(members: readonly Member[]): (string | number | undefined)[] {
    return members.flatMap((member) => {
      const control = controlOf(form, member);
      const branches =
        member.path || control.kind !== 'union' ? [] : control.branches.map((branch) => controlOf(form, branch));
      return [
        member.name,
        member.path?.[0],
        ...branches.flatMap((branch) => ('members' in branch ? namesTakenBy(branch.members) : [])),
      ];
    });
  }

  function memberValue(member: Member, members: readonly Member[], value: JsonValue): JsonValue | undefined {
    if (member.path) return valueAt(value, member.path) ?? valueAt(value, [member.name ?? '']);
    if (controlOf(form, member).kind === 'union') return value;
    if (Array.isArray(value)) return value.slice(members.length - 1);
    const taken = new Set(namesTakenBy(members));
    return isJsonObject(value)
      ? Object.fromEntries(Object.entries(value).filter(([name]) => !taken.has(name)))
      : undefined;
  }

  function inputText(control: Control, value: JsonValue): string {
    if (control.kind === 'json') {
      // Text that would be read as something else keeps its quotes.
      const isPlain = typeof value === 'string' && !/^\s*([-\d"[{]|true|false|null|$)/.test(value);
      return isPlain ? value : stringifyJson(value, control.isLong ? 2 : undefined);
    }
    if (control.kind === 'fixed') return control.choice.key;
    if (control.kind === 'text' && control.addsZone) return toLocalTime(textOf(value));
    return (
      ('choices' in control ? control.choices.find((choice) => jsonEqual(choice.value, value))?.key : undefined) ??
      textOf(value)
    );
  }

  function draftFor(slot: Slot, value: JsonValue | undefined): Draft {
    if (value === undefined || value === null) return undefined;
    const control = controlOf(form, slot);
    switch (control.kind) {
      case 'checklist':
        return [value].flat().map((item) => inputText(control, item));
      case 'list':
        return [value].flat().map((item) => draftFor(control.item, item));
      case 'map':
        return Object.entries(isJsonObject(value) ? value : {}).map((entry) => draftFor(control.item, entry));
      case 'union': {
        const faults = control.branches.map((branch) => faultsOf(branch, value));
        const branch = faults.indexOf(Math.min(...faults));
        return { branch: String(branch), value: draftFor(control.branches[branch] as Slot, value) };
      }
      case 'group':
      case 'tuple':
        return Object.fromEntries(
          control.members.map((member) => [member.key, draftFor(member, memberValue(member, control.members, value))]),
        );
      default:
        return inputText(control, value);
    }
  }

  return draftFor(form.root, record);
}
