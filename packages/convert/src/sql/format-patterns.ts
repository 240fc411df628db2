const leapYear = '(\\d\\d(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)';
const date = `(\\d{4}-((0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)|${leapYear}-02-29)`;
const minute = '([01]\\d|2[0-3]):[0-5]\\d';
const second = ':[0-5]\\d(\\.\\d+)?';
// PostgreSQL reads no offset beyond 15 hours, and no place on earth has one.
const zone = '([Zz]|[+-](0\\d|1[0-5]):[0-5]\\d)';
const looseZone = '([Zz]|[+-](0\\d|1[0-5])(:?[0-5]\\d)?)?';
const hex = '[0-9a-fA-F]';
const octet = '(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const label = '[A-Za-z0-9]([A-Za-z0-9-]*[A-Za-z0-9])?';
const atom = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+";
const base64 = '[A-Za-z0-9+/]';
const timeParts = 'T(\\d+H(\\d+M(\\d+S)?)?|\\d+M(\\d+S)?|\\d+S)';

export const numberPattern = '^[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?$';

/** How databases print these, and how files have them: with a space for the T, and with or without a zone. */
export const looseFormatPatterns: ReadonlyMap<string, string> = new Map([
  ['date-time', `^${date}([Tt ]${minute}(${second})?${looseZone})?$`],
  ['time', `^${minute}(${second})?${looseZone}$`],
]);

/** The formats that a regular expression can check. */
export const formatPatterns: ReadonlyMap<string, string> = new Map([
  ['date', `^${date}$`],
  ['date-time', `^${date}[Tt]${minute}${second}${zone}$`],
  ['time', `^${minute}${second}${zone}$`],
  ['duration', `^P((\\d+D|\\d+M(\\d+D)?|\\d+Y(\\d+M(\\d+D)?)?)(${timeParts})?|${timeParts}|\\d+W)$`],
  [
    'email',
    `^(${atom}(\\.${atom})*|"([^"\\\\]|\\\\.)*")@(${label}(\\.${label})*|\\[(${octet}(\\.${octet}){3}|IPv6:[0-9a-fA-F:.]+)\\])$`,
  ],
  ['uuid', `^${hex}{8}(-${hex}{4}){3}-${hex}{12}$`],
  ...[1, 2, 3, 4, 5, 6, 7, 8].map(
    (version) => [`uuid${version}`, `^${hex}{8}-${hex}{4}-${version}${hex}{3}-[89abAB]${hex}{3}-${hex}{12}$`] as const,
  ),
  ['ipv4', `^${octet}(\\.${octet}){3}$`],
  ['decimal', numberPattern],
  ['hex', `^${hex}*$`],
  ['base64', `^(${base64}{4})*(${base64}{2}==|${base64}{3}=)?$`],
  ['json-pointer', '^(/([^/~]|~[01])*)*$'],
  ['password', ''],
]);

/** These let through all that the format does, and a little more. */
export const roughFormatPatterns: ReadonlyMap<string, string> = new Map([
  ['uri', `^[A-Za-z][A-Za-z0-9+.-]*:([A-Za-z0-9._~:/?#@!$&'()*+,;=\\[\\]-]|%${hex}{2})*$`],
  ['hostname', `^${label}(\\.${label})*$`],
  ['ipv6', '^[0-9a-fA-F.]*:[0-9a-fA-F:.]+$'],
  ['payment-card', '^\\d{12,19}$'],
]);
