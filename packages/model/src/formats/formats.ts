import { loadFormatChecks as library } from '#libraries';
import { isDate, isDateTime, isTime } from './calendar.ts';
import {
  isBase64,
  isBase64Url,
  isDecimal,
  isEmail,
  isIri,
  isIriReference,
  isNetwork,
  isPaymentCard,
  isUuid,
  isUuidOfVersion,
} from './checks.ts';
import { isColor } from './color.ts';

export interface Format {
  readonly name: string;
  /** In the analyst's words. */
  readonly label: string;
  /** What the text must be, as a phrase that can follow "Must be". */
  readonly description: string;
  readonly example: string;
  /** The type of the error: Pydantic's code where it has one. */
  readonly error: string;
  check(text: string): boolean;
}

type Row = readonly [
  name: string,
  label: string,
  description: string,
  example: string,
  check: (text: string) => boolean,
  error?: string,
];

const uuidVersions = [1, 2, 3, 4, 5, 6, 7, 8].map(
  (version): Row => [
    `uuid${version}`,
    `UUID version ${version}`,
    `a UUID of version ${version}`,
    `3f2b8c1e-5d4a-${version}b6f-9a7c-0e1d2c3b4a59`,
    (text) => isUuidOfVersion(text, version),
    'uuid_version',
  ],
);

// biome-ignore format: a table reads best with one row on a line
const rows: readonly Row[] = [
  ['date', 'Date', 'a date', '2025-03-14', isDate, 'date_parsing'],
  ['date-time', 'Date and time', 'a date and time with a time zone', '2025-03-14T09:30:00Z', isDateTime, 'datetime_parsing'],
  ['time', 'Time', 'a time of day with a time zone', '09:30:00Z', isTime, 'time_parsing'],
  ['duration', 'Duration', 'an ISO 8601 duration', 'P3DT4H', (text) => library().IsDuration(text), 'time_delta_parsing'],
  ['email', 'E-mail', 'an e-mail address', 'name@example.com', isEmail, 'value_error'],
  ['idn-email', 'International e-mail', 'an e-mail address in any script', 'büro@example.com', (text) => library().IsIdnEmail(text), 'value_error'],
  ['uri', 'Web address', 'a full address with its scheme', 'https://example.com/page', (text) => library().IsUri(text), 'url_parsing'],
  ['uri-reference', 'Link', 'a full or relative address', '../page#top', (text) => library().IsUriReference(text), 'url_parsing'],
  ['iri', 'International web address', 'a full address in any script', 'https://example.com/größe', isIri, 'url_parsing'],
  ['iri-reference', 'International link', 'a full or relative address in any script', '../größe', isIriReference, 'url_parsing'],
  ['uri-template', 'Address template', 'an address with placeholders', 'https://example.com/orders/{id}', (text) => library().IsUriTemplate(text)],
  ['uuid', 'UUID', 'a UUID', '3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59', isUuid, 'uuid_parsing'],
  ...uuidVersions,
  ['decimal', 'Exact decimal', 'a decimal number written as text', '19.90', isDecimal, 'decimal_parsing'],
  ['hostname', 'Host name', 'a host name', 'data.example.com', (text) => library().IsHostname(text)],
  ['idn-hostname', 'International host name', 'a host name in any script', 'bücher.example', (text) => library().IsIdnHostname(text)],
  ['ipv4', 'IPv4 address', 'an IPv4 address', '192.0.2.1', (text) => library().IsIPv4(text), 'ip_v4_address'],
  ['ipv6', 'IPv6 address', 'an IPv6 address', '2001:db8::1', (text) => library().IsIPv6(text), 'ip_v6_address'],
  ['ipvanyaddress', 'IP address', 'an IPv4 or IPv6 address', '192.0.2.1', (text) => library().IsIPv4(text) || library().IsIPv6(text), 'ip_any_address'],
  ['ipv4network', 'IPv4 network', 'an IPv4 network', '192.0.2.0/24', (text) => isNetwork(text, 4), 'ip_v4_network'],
  ['ipv6network', 'IPv6 network', 'an IPv6 network', '2001:db8::/32', (text) => isNetwork(text, 6), 'ip_v6_network'],
  ['base64', 'Base64', 'Base64 text', 'aGVsbG8=', isBase64, 'base64_decode'],
  ['base64url', 'Base64 for addresses', 'URL-safe Base64 text', 'aGk_Pz4-', isBase64Url, 'base64_decode'],
  ['hex', 'Hexadecimal', 'hexadecimal digits', 'c0ffee', (text) => /^[\da-f]*$/i.test(text)],
  ['payment-card', 'Payment card number', 'a card number with a correct check digit', '4242424242424242', isPaymentCard, 'payment_card_number_luhn'],
  ['color', 'Colour', 'a CSS colour', '#3366ff', isColor, 'color_error'],
  ['password', 'Password', 'any text, which forms hide as it is typed', 'example-password', () => true],
  ['json-pointer', 'JSON Pointer', 'a JSON Pointer', '/lines/0/sku', (text) => library().IsJsonPointer(text)],
  ['relative-json-pointer', 'Relative JSON Pointer', 'a relative JSON Pointer', '1/sku', (text) => library().IsRelativeJsonPointer(text)],
  ['regex', 'Regular expression', 'a regular expression', '^[A-Z]{3}$', (text) => library().IsRegex(text), 'pattern_regex'],
];

/** Every format that is checked, by name. Any other name is an annotation. */
export const formats: ReadonlyMap<string, Format> = new Map(
  rows.map(([name, label, description, example, check, error = 'format']) => [
    name,
    { name, label, description, example, check, error },
  ]),
);
