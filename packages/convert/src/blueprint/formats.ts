// Patterns for the formats that are a matter of spelling alone. They are written so that any regex engine runs them.
const octet = '(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])';
const ipv4 = `${octet}(?:\\.${octet}){3}`;
const hex = '[0-9A-Fa-f]';
const piece = `${hex}{1,4}`;
const before = (most: number): string => `(?:(?:${piece}:){0,${most}}${piece})?::`;
// RFC 3986, section 3.2.2.
const ipv6Starts = [
  `(?:${piece}:){6}`,
  `::(?:${piece}:){5}`,
  ...[0, 1, 2, 3, 4].map((most) => `${before(most)}(?:${piece}:){${4 - most}}`),
];
const ipv6 = `(?:(?:${ipv6Starts.join('|')})(?:${piece}:${piece}|${ipv4})|${before(5)}${piece}|${before(6)})`;
const label = '[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?';
const escaped = `%${hex}{2}`;
const pointer = '(?:/(?:[^~/]|~[01])*)*';

/** RFC 3986, or RFC 3987 where `wide` adds the characters beyond ASCII. */
function address(wide: string, isReference: boolean): string {
  const any = (more: string): string => `(?:[A-Za-z0-9._~!$&'()*+,;=${more}${wide}-]|${escaped})`;
  const host = `\\[(?:${ipv6}|[Vv]${hex}+\\.${any(':')}+)\\]|${any('')}*`;
  const path = (first: string): string =>
    `(?://(?:${any(':')}*@)?(?:${host})(?::[0-9]*)?(?:/${any(':@/')}*)?|/?(?:${first}+(?:/${any(':@/')}*)?)?)`;
  const absolute = `[A-Za-z][A-Za-z0-9+.-]*:${path(any(':@'))}`;
  const start = isReference ? `(?:${absolute}|/${any(':@')}${any(':@/')}*|${path(any('@'))})` : absolute;
  return `${start}(?:\\?${any(':@/?')}*)?(?:#${any(':@/?')}*)?`;
}

const beyondAscii = '\\u{a0}-\\u{d7ff}\\u{e000}-\\u{10fffd}';
const atom = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+";
const clock = 'T(?:[0-9]+H(?:[0-9]+M(?:[0-9]+S)?)?|[0-9]+M(?:[0-9]+S)?|[0-9]+S)';
const variable = `(?:\\w|${escaped})+(?:\\.(?:\\w|${escaped})+)*(?::[1-9][0-9]{0,3}|\\*)?`;

const spellings: Record<string, string> = {
  email: `(?:${atom}(?:\\.${atom})*|"(?:[^"\\\\]|\\\\[ -~])*")@(?:${label}(?:\\.${label})*|\\[(?:IPv6:[0-9A-Fa-f:.]+|${ipv4})\\])`,
  'idn-email': '[^@\\s]+@[^@\\s]+',
  hostname: `${label}(?:\\.${label})*`,
  'idn-hostname': '[^\\s/:@]+',
  duration: `P(?:(?:[0-9]+Y(?:[0-9]+M(?:[0-9]+D)?)?|[0-9]+M(?:[0-9]+D)?|[0-9]+D)(?:${clock})?|${clock}|[0-9]+W)`,
  uri: address('', false),
  'uri-reference': address('', true),
  iri: address(beyondAscii, false),
  'iri-reference': address(beyondAscii, true),
  'uri-template': `(?:[^\\x00-\\x20"<>%\\\\^\`{|}\\x7f]|${escaped}|\\{[+#./;?&=,!@|]?${variable}(?:,${variable})*\\})*`,
  'json-pointer': pointer,
  'relative-json-pointer': `(?:0|[1-9][0-9]*)(?:#|${pointer})`,
  base64: '(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?',
  base64url: '(?:[\\w-]{4})*(?:[\\w-]{2}(?:==)?|[\\w-]{3}=?)?',
  hex: `${hex}*`,
  decimal: '[+-]?(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?',
  color: `#(?:${hex}{3,4}|${hex}{6}|${hex}{8})|[A-Za-z]+(?:\\([^()]+\\))?`,
};

export const formatPatterns: ReadonlyMap<string, string> = new Map(
  Object.entries(spellings).map(([format, source]) => [format, `^(?:${source})$`]),
);

/** What the exports leave unchecked in a format. */
export const formatGaps: ReadonlyMap<string, string> = new Map([
  ['hostname', 'The labels of a host name are checked, but not its whole length or what an xn-- label decodes to.'],
  ['idn-hostname', 'An international host name is only checked for spaces and separators.'],
  ['idn-email', 'An international e-mail address is only checked for one @ and no spaces.'],
  ['color', 'A colour is checked for its form, but not for a known name or the range of its numbers.'],
]);
