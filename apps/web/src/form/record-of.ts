import {
  getOwn,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  numberFromText,
  type Path,
  parseJson,
  setOwn,
  toPointer,
} from '@covenant/contract';
import {
  type Control,
  controlOf,
  type Draft,
  type FormSpec,
  isBlank,
  itemsIn,
  membersIn,
  placeOf,
  rootPath,
  type Slot,
  textIn,
} from './controls.ts';
import { fromLocalTime } from './local-time.ts';

export interface BuiltRecord {
  readonly record: JsonValue | undefined;
  /** The control that a fault at this location of the record belongs to. */
  placeFor(loc: Path): string;
}

interface Site {
  readonly loc: Path;
  readonly draftPath: Path;
  /** How many levels up the nearest typed value is. */
  readonly blankDepth: number;
}

// Required groups are built even when blank, so that their fields can say what is missing. Recursion must end.
const deepestBlank = 4;

function typedValue(control: Control, text: string): JsonValue {
  switch (control.kind) {
    case 'number': {
      const digits = text.trim();
      const isNumber =
        !control.asTyped && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(digits) && Number.isFinite(Number(digits));
      return isNumber ? numberFromText(digits.replace(/^\+/, '')) : text;
    }
    case 'json':
      try {
        return parseJson(text);
      } catch {
        return text;
      }
    case 'text':
      return control.input === 'datetime-local' || control.input === 'time'
        ? fromLocalTime(text, control.addsZone)
        : text;
    default:
      return 'choices' in control ? (control.choices.find(({ key }) => key === text)?.value ?? text) : text;
  }
}

function put(target: JsonObject | JsonValue[], [step = '', ...rest]: Path, value: JsonValue): void {
  const holder = target as JsonObject;
  if (rest.length === 0) {
    setOwn(holder, String(step), value);
    return;
  }
  const existing = getOwn(holder, String(step));
  const inner = typeof existing === 'object' && existing !== null ? existing : typeof rest[0] === 'number' ? [] : {};
  setOwn(holder, String(step), inner);
  put(inner, rest, value);
}

/** The record that a draft stands for. What is left empty is absent, or null where it is required and may be. */
export function recordOf(form: FormSpec, rootDraft: Draft): BuiltRecord {
  const places = new Map<string, string>();

  function mark(loc: Path, draftPath: Path): void {
    if (!places.has(toPointer(loc))) places.set(toPointer(loc), placeOf(draftPath));
  }

  function valueFor(slot: Slot, draft: Draft, site: Site): JsonValue | undefined {
    const control = controlOf(form, slot);
    mark(site.loc, site.draftPath);
    const blank = isBlank(draft);
    if (blank && (!slot.required || site.blankDepth >= deepestBlank)) return undefined;
    if (blank && control.nullable) return null;
    const below = (key: string | number, loc: Path): Site => ({
      loc,
      draftPath: [...site.draftPath, key],
      blankDepth: blank ? site.blankDepth + 1 : 0,
    });

    switch (control.kind) {
      case 'fixed':
        return control.choice.value;
      case 'checklist':
        return control.choices.filter(({ key }) => itemsIn(draft).includes(key)).map(({ value }) => value);
      case 'union': {
        const { branch, value } = membersIn(draft);
        const chosen = control.branches[Number(textIn(branch) || Number.NaN)];
        return chosen && valueFor(chosen, value, below('value', site.loc));
      }
      case 'list': {
        const items: JsonValue[] = [];
        for (const [index, item] of itemsIn(draft).entries())
          items.push(valueFor(control.item, item, below(index, [...site.loc, index])) ?? null);
        return items;
      }
      case 'map': {
        const entry = controlOf(form, control.item);
        const values = 'members' in entry ? entry.members[1] : undefined;
        const map: JsonObject = {};
        for (const [index, item] of itemsIn(draft).entries()) {
          const { p0, p1 } = membersIn(item);
          const at = { ...below(index, [...site.loc, textIn(p0)]), draftPath: [...site.draftPath, index, 'p1'] };
          if (values && textIn(p0) !== '') setOwn(map, textIn(p0), valueFor(values, p1, at) ?? null);
        }
        return map;
      }
      case 'group':
      case 'tuple': {
        const built: JsonObject | JsonValue[] = control.kind === 'group' ? {} : [];
        for (const member of control.members) {
          const at = below(member.key, [...site.loc, ...(member.path ?? [])]);
          if (member.name !== undefined) mark([...site.loc, member.name], at.draftPath);
          const value = valueFor(member, membersIn(draft)[member.key], at);
          if (value === undefined) continue;
          if (member.path) put(built, member.path, value);
          else if (Array.isArray(value))
            for (const [index, item] of value.entries()) put(built, [control.members.length - 1 + index], item);
          else if (isJsonObject(value)) for (const [name, item] of Object.entries(value)) put(built, [name], item);
        }
        return Array.isArray(built) ? Array.from(built, (item) => item ?? null) : built;
      }
      default:
        return textIn(draft) === '' ? undefined : typedValue(control, textIn(draft));
    }
  }

  const record = valueFor(form.root, rootDraft, { loc: [], draftPath: rootPath, blankDepth: 0 });
  return {
    record,
    placeFor(loc) {
      const prefixes = loc.map((_, index) => toPointer(loc.slice(0, loc.length - index)));
      return prefixes.map((pointer) => places.get(pointer)).find((place) => place !== undefined) ?? placeOf(rootPath);
    },
  };
}
