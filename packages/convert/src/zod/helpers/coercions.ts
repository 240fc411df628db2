import { source } from '../../blueprint/helper-library.ts';

export const coercionHelpers = source`
/** A conversion that gives undefined for what it cannot read. Whether null passes is left to the schema. */
function conversion(message: string, read: (value: unknown) => unknown): InputStep {
  return (value, ctx) => (value == null ? value : (read(value) ?? refuse(ctx, message)));
}

function onText(change: (text: string) => unknown): InputStep {
  return (value) => (typeof value === "string" ? change(value) : value);
}

function notNull(): ValueRule {
  return (value, ctx) => (value === null ? refuse(ctx, "Must not be null.") : undefined);
}

/** Gives null for what the conversion refuses. */
function orNull(step: InputStep): InputStep {
  const attempt = z.transform(step);
  return (value) => (value === undefined ? value : (attempt.safeParse(value).data ?? null));
}

function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString().replace(".000", "");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function coerceToString(): InputStep {
  return conversion("Must be text.", textOf);
}

function coerceToNullableString(): InputStep {
  return (value) => (value == null ? value : textOf(value).trim() === "" ? null : textOf(value));
}

function coerceNumbersToStr(): InputStep {
  return (value) => (jsonTypeOf(value) === "number" ? String(value) : value);
}

type NumberStyle = { decimal?: string; group?: string };

/** Numeric text with a point and no thousands separators. */
function plainNumber(written: string, { group, decimal = group === "." ? "," : "." }: NumberStyle): string | undefined {
  let text = written.trim().replace(/^\u2212/, "-");
  if (group === " ") text = text.replace(/[\u00a0\u202f\u2009]/g, " ");
  if (group === "'") text = text.replaceAll("\u2019", "'");
  const [whole = "", ...fraction] = text.split(decimal);
  const groups = group ? whole.split(group) : [whole];
  const grouping = group === "," ? /^[+-]?[1-9](?:\d{0,2}(?: \d{3})+|\d?(?: \d\d)+ \d{3})$/ : /^[+-]?[1-9]\d{0,2}(?: \d{3})+$/;
  if (groups.some((digits) => /[. ]/.test(digits)) || (groups.length > 1 && !grouping.test(groups.join(" ")))) return;
  const plain = [groups.join(""), ...fraction].join(".");
  return isDecimal(plain) ? plain : undefined;
}

/** A number where that keeps every digit. */
function narrowed(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

function coerceToInteger(style: NumberStyle = {}): InputStep {
  return conversion("Must be a whole number.", (value) => {
    if (typeof value === "bigint") return narrowed(value);
    if (typeof value === "number" || typeof value === "boolean") return Math.trunc(Number(value)) + 0;
    if (value instanceof Date) return Math.trunc(value.getTime() / 1000);
    const plain = typeof value === "string" ? plainNumber(value, style) : undefined;
    if (plain === undefined) return;
    const [digits, places] = decimalOf(plain);
    return narrowed(digits / 10n ** BigInt(places));
  });
}

function coerceToFloat(style: NumberStyle = {}): InputStep {
  return conversion("Must be a number.", (value) => {
    const number = Number(typeof value === "string" ? plainNumber(value, style) : value);
    return typeof value !== "object" && Number.isFinite(number) ? number + 0 : undefined;
  });
}

function booleanOf(word: string): boolean | undefined {
  return /^(?:true|yes|y|t|on|1)$/i.test(word) || (/^(?:false|no|n|f|off|0)$/i.test(word) ? false : undefined);
}

function coerceToBoolean(): InputStep {
  return conversion("Must be true or false, yes or no, on or off, 1 or 0.", (value) => {
    if (typeof value === "string") return booleanOf(value.trim());
    return typeof value === "object" ? undefined : Boolean(value);
  });
}

function uuidOf(text: string): string | undefined {
  const bare = text.toLowerCase().replace(/^urn:uuid:/, "").replace(/^\{(.*)\}$/, "$1");
  return /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/.exec(bare)?.slice(1).join("-");
}

function coerceToUuid(): InputStep {
  return conversion("Must be a UUID.", (value) => (typeof value === "string" ? uuidOf(value.trim()) : undefined));
}

function coerceToBytes(): InputStep {
  return conversion("Must be a size such as 512, 20 kB or 1.5 MiB.", (value) => {
    if (typeof value === "number") return value >= 0 ? Math.trunc(value) : undefined;
    if (typeof value !== "string" && typeof value !== "bigint") return;
    const match = /^(\d+|\d*\.\d+) *(?:([kmgtpe])(i)?)?(?:(bits?)|b|bytes?)?$/.exec(String(value).trim().toLowerCase());
    if (!match) return;
    const [, amount, prefix, binary, bits] = match;
    const [digits, places] = decimalOf(amount);
    const unit = (binary ? 1024n : 1000n) ** BigInt(prefix ? "kmgtpe".indexOf(prefix) + 1 : 0);
    return narrowed((digits * unit) / (10n ** BigInt(places) * (bits ? 8n : 1n)));
  });
}

function coerceToLowercase(): InputStep {
  return onText((text) => text.toLowerCase());
}

function coerceToUppercase(): InputStep {
  return onText((text) => text.toUpperCase());
}

function coerceToStrippedString(): InputStep {
  return onText((text) => text.trim());
}

function replaceMatches(pattern: RegExp, replacement: string): InputStep {
  const everywhere = new RegExp(pattern, \`\${pattern.flags}g\`);
  return onText((text) => text.replace(everywhere, replacement));
}

function coerceToList({ separator }: { separator?: string } = {}): InputStep {
  return (value) => {
    if (value == null || Array.isArray(value)) return value;
    if (separator === undefined || typeof value !== "string") return [value];
    return value.trim() === "" ? [] : value.split(separator).map((item) => item.trim());
  };
}

function coerceEmptyToNull(): InputStep {
  return (value) => {
    if (typeof value === "string") return value.trim() === "" ? null : value;
    return (Array.isArray(value) || isObject(value)) && sizeOf(value) === 0 ? null : value;
  };
}

function coerceToNone(): InputStep {
  return (value) => {
    const meansNull = typeof value === "string" ? /^(?:nan|nat|null|none)?$/i.test(value.trim()) : Number.isNaN(value);
    return meansNull ? null : value;
  };
}

function coerceToJson(): InputStep {
  return (value) => (Array.isArray(value) || isObject(value) ? JSON.stringify(value) : value);
}

function parseJson(): InputStep {
  return (value, ctx) => {
    try {
      return typeof value === "string" ? JSON.parse(value) : value;
    } catch {
      return refuse(ctx, "Must be valid JSON text.");
    }
  };
}

function decodeBase64(): InputStep {
  return (value, ctx) => {
    if (typeof value !== "string") return value;
    try {
      const bytes = atob(value.replaceAll("-", "+").replaceAll("_", "/"));
      return decodeURIComponent(bytes.replace(/./gs, (byte) => \`%\${byte.charCodeAt(0).toString(16).padStart(2, "0")}\`));
    } catch {
      return refuse(ctx, "Must be Base64 that holds UTF-8 text.");
    }
  };
}

function mapValues(table: Record<string, unknown>): InputStep {
  return (value) => {
    const isScalar = value === null || (value !== undefined && typeof value !== "object");
    return isScalar && Object.hasOwn(table, String(value)) ? structuredClone(table[String(value)]) : value;
  };
}

function laxNumber(value: unknown): number | undefined {
  if (typeof value !== "string") return typeof value === "boolean" ? Number(value) : undefined;
  const plain = value.includes("_") ? value.replace(/(?<=[^_])_(?=[^_])/g, "") : value.trim();
  return isDecimal(plain) ? Number(plain) : undefined;
}

function laxInteger(value: unknown): number | bigint | undefined {
  if (typeof value !== "string") return typeof value === "boolean" ? Number(value) : undefined;
  const digits = /^([+-]?\d+(?:_\d+)*)(?:\.0+)?$/.exec(value.trim())?.[1];
  return digits === undefined ? undefined : narrowed(BigInt(digits.replaceAll("_", "")));
}

function laxBoolean(value: unknown): boolean | undefined {
  return typeof value === "object" ? undefined : booleanOf(String(value));
}

function laxUuid(value: unknown): string | undefined {
  const isKnownForm = typeof value === "string" && /^(?:\w{32}|(?:urn:uuid:)?[\w-]{36}|\{[\w-]{36}\})$/.test(value);
  return isKnownForm ? uuidOf(value) : undefined;
}

function laxDecimal(value: unknown): string | undefined {
  const text = typeof value === "object" ? "" : String(value).trim().replaceAll("_", "");
  return isDecimal(text) ? text : undefined;
}

/** Pydantic's lax mode: the first reader that can converts a value that is not of a type to keep. */
function lax(readers: ((value: unknown) => unknown)[], { keep = [] }: { keep?: string[] } = {}): InputStep {
  return (value, ctx) => {
    if (value == null || keep.includes(jsonTypeOf(value))) return value;
    const result = readers.map((read) => read(value)).find((each) => each !== undefined);
    return result ?? (typeof value === "string" ? refuse(ctx, "Could not be read as a value of this type.") : value);
  };
}
`;
