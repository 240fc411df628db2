/** What is known of a format as a pattern. A test holds each entry against the format's own check. */
export interface FormatFacts {
  /** Every text of the format matches this. */
  readonly outline?: string;
  /** Every text that matches this is of the format. */
  readonly core?: string;
  /** Formats that take every text of this one. */
  readonly within?: readonly string[];
  /** Believable ones first, then those that lie near its edge. */
  readonly examples?: readonly string[];
}

const hex = '[0-9a-fA-F]';
const day = '20[0-9]{2}-(0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])';
const clock = '([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\\.[0-9]+)?(Z|[+-]0[0-9]:00)';
const anyClock = '[0-9]{2}:[0-9]{2}:[0-9]{2}(\\.[0-9]+)?([Zz]|[+-][0-9]{2}:[0-9]{2})';
const address = '^https://([a-z]{1,20}\\.)?example\\.com(/[a-z0-9._/-]*)?$';
const octet = '(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])';
const mailbox = '^[a-z0-9]{1,64}(\\.[a-z0-9]{1,64}){0,8}@example\\.(com|org)$';

function uuid(version: string, variant: string): string {
  return `^${hex}{8}-${hex}{4}-${version}${hex}{3}-${variant}${hex}{3}-${hex}{12}$`;
}

function exactly(pattern: string, more: FormatFacts = {}): FormatFacts {
  return { outline: pattern, core: pattern, ...more };
}

const addresses = ['https://example.com/a', 'https://example.org/b?q=1', 'urn:example:1', 'mailto:name@example.com'];

export const formatFacts: ReadonlyMap<string, FormatFacts> = new Map<string, FormatFacts>([
  [
    'date',
    {
      outline: '^[0-9]{4}-[0-9]{2}-[0-9]{2}$',
      core: `^${day}$`,
      examples: ['2025-03-14', '2025-04-02', '2024-11-05', '2099-01-01', '0000-01-01'],
    },
  ],
  [
    'date-time',
    {
      outline: `^[0-9]{4}-[0-9]{2}-[0-9]{2}[Tt]${anyClock}$`,
      core: `^${day}T${clock}$`,
      examples: [
        '2025-03-14T09:30:00Z',
        '2025-03-14T11:45:00Z',
        '2024-11-05T08:00:00+01:00',
        '2099-01-01T00:00:00.250Z',
        '2016-12-31T23:59:60Z',
      ],
    },
  ],
  ['time', { outline: `^${anyClock}$`, core: `^${clock}$`, examples: ['09:30:00Z', '17:00:00Z', '23:59:60Z'] }],
  ['duration', { outline: '^[Pp].', core: '^P[0-9]+D$', examples: ['P3D', 'PT30M', 'P1Y'] }],
  [
    'email',
    {
      outline: '[\\s\\S]@[\\s\\S]',
      core: mailbox,
      examples: ['name@example.com', 'other@example.org', 'Name+tag@example.com'],
    },
  ],
  ['idn-email', { outline: '[\\s\\S]@[\\s\\S]', core: '^[a-z]{1,40}@example\\.com$' }],
  ['uri', { outline: '^[a-zA-Z][a-zA-Z0-9+.-]*:', core: address, within: ['uri-reference'], examples: addresses }],
  ['uri-reference', { core: address, examples: [...addresses, 'page', ''] }],
  ['iri', { outline: ':', core: '^https://example\\.com/[a-z]{0,200}$', examples: addresses }],
  ['iri-reference', { core: '^https://example\\.com/[a-z]{0,200}$', examples: [...addresses, 'page'] }],
  ['uri-template', { core: address }],
  [
    'uuid',
    exactly(uuid(hex, hex), {
      examples: ['3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59', '7c9e6679-7425-40de-944b-e07fc1f90ae7'],
    }),
  ],
  ...[1, 2, 3, 4, 5, 6, 7, 8].map((version) => [`uuid${version}`, exactly(uuid(String(version), '[89abAB]'))] as const),
  [
    'decimal',
    exactly('^[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]+)?$', {
      examples: ['19.90', '5', '0', '-1.5', '1000.125'],
    }),
  ],
  ['hex', exactly(`^${hex}*$`)],
  [
    'hostname',
    { outline: '^[\\s\\S]', core: '^([a-z]{1,60}\\.){0,3}example\\.com$', examples: ['example.com', 'localhost'] },
  ],
  [
    'ipv4',
    exactly(`^${octet}(\\.${octet}){3}$`, { within: ['ipvanyaddress'], examples: ['192.0.2.1', '198.51.100.200'] }),
  ],
  [
    'ipv6',
    {
      outline: '^[0-9a-fA-F:.]{2,45}$',
      core: '^2001:db8(:[0-9a-f]{1,4}){6}$',
      within: ['ipvanyaddress'],
      examples: ['2001:db8::1'],
    },
  ],
  ['base64', { outline: '^[A-Za-z0-9+/]*={0,2}$', core: '^([A-Za-z0-9+/]{4})*$' }],
  ['base64url', { outline: '^[A-Za-z0-9_-]*={0,2}$', core: '^([A-Za-z0-9_-]{4})*$' }],
  ['payment-card', { outline: '^[0-9]{12,19}$' }],
  ['json-pointer', { core: '^(/[a-z]*)*$' }],
  ['regex', { core: '^[a-z]*$' }],
]);
