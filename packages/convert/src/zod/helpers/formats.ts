import { formatPatterns } from '../../blueprint/formats.ts';
import { source } from '../../blueprint/helper-library.ts';
import { camelCase } from '../../naming.ts';
import { regexLiteral } from '../syntax.ts';

const nativeFormats: Record<string, string> = {
  date: 'z.iso.date()',
  uuid: 'z.guid()',
  ipv4: 'z.ipv4()',
  ipv6: 'z.ipv6()',
  ipvanyaddress: 'z.string().refine((text) => z.ipv4().or(z.ipv6()).safeParse(text).success, "Must be an IP address.")',
};

/** The schema of text in a format. Zod's own is used wherever it takes the same texts as the standard. */
export function formatSchema(format: string): string {
  if (/^uuid\d$/.test(format)) return `z.uuid({ version: "v${format.slice(4)}" })`;
  return nativeFormats[format] ?? `${camelCase(format)}String()`;
}

const spelt = [...formatPatterns].map(
  ([format, pattern]) => `function ${formatSchema(format)} {
  const pattern =
    ${regexLiteral(pattern)};
  return ${format === 'email' ? 'z.email({ pattern })' : `z.stringFormat("${format}", pattern)`};
}`,
);

export const formatHelpers = `${spelt.join('\n\n')}\n${source`
function dateTimeString() {
  return z.stringFormat("date-time", isDateTime);
}

function timeString() {
  return z.stringFormat("time", isTime);
}

function regexString() {
  return z.stringFormat("regex", (text) => {
    try {
      return Boolean(new RegExp(text, "u"));
    } catch {
      return false;
    }
  });
}

function paymentCardString() {
  return z.stringFormat("payment-card", (text) => {
    const weighted = [...text].reverse().map((digit, place) => Number(digit) * (1 + (place % 2)));
    return /^\d{12,19}$/.test(text) && weighted.reduce((sum, each) => sum + each - (each > 9 ? 9 : 0), 0) % 10 === 0;
  });
}

/** CIDR notation with no host bits set. An address alone is a network of one. */
function isNetwork(text: string, address: z.ZodType, width: number): boolean {
  const [, start = "", prefix = width] = /^([^/]*)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  if (!passes(address, start) || Number(prefix) > width) return false;
  const hexOf = (part: string) =>
    part.includes(".") ? part.replace(/(\d+)\.?/g, (_, byte) => Number(byte).toString(16).padStart(2, "0")) : part.padStart(4, "0");
  const [head = "", tail = ""] = start.split("::").map((half) => half.split(":").filter(Boolean).map(hexOf).join(""));
  return BigInt.asUintN(width - Number(prefix), BigInt(\`0x\${head.padEnd(width / 4 - tail.length, "0")}\${tail}\`)) === 0n;
}

function ipv4networkString() {
  return z.stringFormat("ipv4network", (text) => isNetwork(text, z.ipv4(), 32));
}

function ipv6networkString() {
  return z.stringFormat("ipv6network", (text) => isNetwork(text, z.ipv6(), 128));
}
`}`;
