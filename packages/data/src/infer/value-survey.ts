import { isJsonObject, type JsonType, type JsonValue } from '@covenant/contract';
import { formats } from '@covenant/model';
import { type KeyMap, keyOf } from '../check/key-values.ts';
import { DateTexts } from './date-texts.ts';

const deepest = 32;
export const mostFields = 2000;
export const mostChoices = 12;

/** In the order preferred. The patterns keep out text that is legal but unlikely to be meant: `a:b` is a URI. */
const formatHints: readonly (readonly [string, RegExp])[] = [
  ['uuid', /-/],
  ['date', /-/],
  ['date-time', /T/],
  ['time', /:/],
  ['email', /@.+\./],
  ['uri', /^https?:\/\//],
  ['ipv4', /\./],
];

/** What was seen at one place of the records. */
export class ValueSurvey {
  /** Counts nulls too, but not empty cells. */
  present = 0;
  texts = 0;
  objects = 0;
  readonly types = new Set<JsonType>();
  readonly fields = new Map<string, ValueSurvey>();
  items: ValueSurvey | undefined;
  /** Part of the value was not looked at, so nothing may be said about its content. */
  truncated = false;
  /** `undefined` once there are too many to be a list of choices. */
  distinct: Map<string, number> | undefined = new Map();
  /** Set where the field may be a key; `undefined` again at the first repeat. */
  keys: KeyMap | undefined;
  coercion: JsonValue | undefined;
  /** `undefined` once a text is no date. */
  dateTexts: DateTexts | undefined = new DateTexts();
  private hints = formatHints;

  get format(): string | undefined {
    return this.texts > 0 ? this.hints[0]?.[0] : undefined;
  }

  field(name: string): ValueSurvey {
    const field = this.fields.get(name) ?? new ValueSurvey();
    if (this.fields.size < mostFields) this.fields.set(name, field);
    else this.truncated ||= !this.fields.has(name);
    return field;
  }

  add(value: unknown, depth = 0): void {
    if (value === undefined) return;
    this.present++;
    if (this.keys) this.addKey(value);
    if (value === null) this.types.add('null');
    else if (typeof value === 'string') this.addText(value);
    else if (typeof value === 'boolean') this.types.add('boolean');
    else if (typeof value === 'bigint' || Number.isInteger(value)) this.types.add('integer');
    else if (typeof value === 'number') this.types.add('number');
    else if (value instanceof Date) {
      this.coercion = 'coerce_to_datetime';
      this.addText(value.toJSON() ?? '');
    } else if (Array.isArray(value)) {
      this.types.add('array');
      this.items ??= new ValueSurvey();
      if (depth < deepest) for (const item of value) this.items.add(item, depth + 1);
      else this.truncated = true;
    } else if (isJsonObject(value)) {
      this.addObject();
      if (depth < deepest) for (const [key, child] of Object.entries(value)) this.field(key).add(child, depth + 1);
      else this.truncated = true;
    }
  }

  addObject(): void {
    this.types.add('object');
    this.objects++;
  }

  private addText(text: string): void {
    this.types.add('string');
    this.texts++;
    if (this.dateTexts?.add(text) === false) this.dateTexts = undefined;
    if (this.hints.length > 0)
      this.hints = this.hints.filter(([name, hint]) => hint.test(text) && formats.get(name)?.check(text));
    this.distinct?.set(text, (this.distinct.get(text) ?? 0) + 1);
    if ((this.distinct?.size ?? 0) > mostChoices) this.distinct = undefined;
  }

  private addKey(value: unknown): void {
    const key = typeof value === 'object' ? undefined : keyOf(value);
    if (key === undefined || this.keys?.get(key) !== undefined) this.keys = undefined;
    else this.keys?.add(key, 1);
  }
}
