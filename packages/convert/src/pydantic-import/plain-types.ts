import type { JsonObject } from '@covenant/contract';

const text = (format: string, more?: JsonObject): JsonObject => ({ type: 'string', format, ...more });
const meeting = (format: string, rule: string): JsonObject => text(format, { validations: { [rule]: null } });
const address = (...schemes: string[]): JsonObject => ({ type: 'string', validations: { is_url: { schemes } } });
const drivers = (scheme: string, names: string): string[] => [
  scheme,
  ...names.split(' ').map((name) => `${scheme}+${name}`),
];
const strict = { 'x-config': { mode: 'strict' } };

const signs: readonly [string, JsonObject][] = [
  ['Positive', { exclusiveMinimum: 0 }],
  ['NonNegative', { minimum: 0 }],
  ['Negative', { exclusiveMaximum: 0 }],
  ['NonPositive', { maximum: 0 }],
];

const types: readonly (readonly [names: string, schema: JsonObject])[] = [
  ['Any object JsonValue', {}],
  ['NoneType', { type: 'null' }],
  ['str constr bytes conbytes LiteralString Path PurePath PurePosixPath', { type: 'string' }],
  ['int conint', { type: 'integer' }],
  ['float confloat FiniteFloat', { type: 'number' }],
  ['bool', { type: 'boolean' }],
  ['StrictStr StrictBytes', { type: 'string', ...strict }],
  ['StrictInt', { type: 'integer', ...strict }],
  ['StrictFloat', { type: 'number', ...strict }],
  ['StrictBool', { type: 'boolean', ...strict }],
  ...signs.flatMap(([sign, limit]): [string, JsonObject][] => [
    [`${sign}Int`, { type: 'integer', ...limit }],
    [`${sign}Float`, { type: 'number', ...limit }],
  ]),
  ['Decimal condecimal', text('decimal')],
  ['date condate', text('date')],
  ['PastDate', meeting('date', 'is_past')],
  ['FutureDate', meeting('date', 'is_future')],
  ['datetime', text('date-time')],
  ['PastDatetime', meeting('date-time', 'is_past')],
  ['FutureDatetime', meeting('date-time', 'is_future')],
  ['AwareDatetime', meeting('date-time', 'has_timezone')],
  ['NaiveDatetime', meeting('date-time', 'has_no_timezone')],
  ['time', text('time')],
  ['timedelta', text('duration')],
  ['UUID', text('uuid')],
  ...[1, 3, 4, 5, 6, 7, 8].map((n) => [`UUID${n}`, text(`uuid${n}`, { coercion: 'coerce_to_uuid' })] as const),
  ['EmailStr', text('email', { validations: { is_email: null } })],
  ['AnyUrl Url', text('iri')],
  ['HttpUrl AnyHttpUrl', { type: 'string', validations: { is_url: null } }],
  ['WebsocketUrl AnyWebsocketUrl', address('ws', 'wss')],
  ['FtpUrl', address('ftp')],
  ['PostgresDsn', address('postgres', ...drivers('postgresql', 'asyncpg pg8000 psycopg psycopg2'))],
  ['MySQLDsn', address(...drivers('mysql', 'aiomysql asyncmy mysqlconnector mysqldb pymysql'))],
  ['RedisDsn', address('redis', 'rediss')],
  ['MongoDsn', address('mongodb', 'mongodb+srv')],
  ['AmqpDsn', address('amqp', 'amqps')],
  ['KafkaDsn', address('kafka')],
  ['IPv4Address', text('ipv4')],
  ['IPv6Address', text('ipv6')],
  ['IPvAnyAddress', text('ipvanyaddress')],
  ['IPv4Network', text('ipv4network')],
  ['IPv6Network', text('ipv6network')],
  ['IPvAnyNetwork', { anyOf: [text('ipv4network'), text('ipv6network')] }],
  ['SecretStr SecretBytes', { type: 'string', 'x-secret': true }],
  ['Base64Str Base64UrlStr', { type: 'string', coercion: 'decode_base64' }],
  ['Base64Bytes', text('base64')],
  ['Base64UrlBytes', text('base64url')],
  ['ByteSize', { type: 'integer', minimum: 0, coercion: 'coerce_to_bytes' }],
  ['PaymentCardNumber', text('payment-card')],
  ['Color', text('color')],
  ['Pattern', text('regex')],
  ['Latitude', { type: 'number', minimum: -90, maximum: 90 }],
  ['Longitude', { type: 'number', minimum: -180, maximum: 180 }],
];

/** The types that hold no others, by the name that Python or Pydantic gives them. */
export const plainTypes: ReadonlyMap<string, JsonObject> = new Map(
  types.flatMap(([names, schema]) => names.split(' ').map((name) => [name, schema] as const)),
);

/** Text that Pydantic checks against the machine, or against a list of its own. */
export const uncheckedText: ReadonlySet<string> = new Set(
  'FilePath DirectoryPath NewPath ImportString NameEmail PhoneNumber ZoneInfo CountryAlpha2 CountryAlpha3'.split(' '),
);
