import { formatPatterns } from '../../blueprint/formats.ts';
import { source } from '../../blueprint/helper-library.ts';
import { pascalCase } from '../../naming.ts';
import { compiledPattern } from '../patterns.ts';

/** The type of text in a format. Pydantic's own types for these respell the text, or need other packages. */
export function formatType(format: string): string {
  return `${pascalCase(format)}Text`;
}

const hex = '[0-9A-Fa-f]';
const uuidOf = (version: string, variant: string): string =>
  `^${hex}{8}-${hex}{4}-${version}${hex}{3}-${variant}${hex}{3}-${hex}{12}$`;
const spellings = [
  ...formatPatterns,
  ['uuid', uuidOf(hex, hex)],
  ...[...'12345678'].map((version) => [`uuid${version}`, uuidOf(version, '[89ABab]')]),
];

const tests = [
  ...spellings.map(([format = '', pattern = '']) => [format, `${compiledPattern(pattern)}.search`]),
  ['date', 'is_date'],
  ['date-time', 'is_date_time'],
  ['time', 'is_time'],
  ['ipv4', 'ipaddress.IPv4Address'],
  ['ipv6', 'lambda text: "%" not in text and ipaddress.IPv6Address(text)'],
  ['ipvanyaddress', 'lambda text: "%" not in text and ipaddress.ip_address(text)'],
  ['ipv4network', 'lambda text: "." not in text.partition("/")[2] and ipaddress.IPv4Network(text)'],
  ['ipv6network', 'lambda text: "%" not in text and ipaddress.IPv6Network(text)'],
  ['payment-card', 'is_payment_card'],
  ['regex', 'is_regex'],
];

const aliases = tests.map(([format = '', test = '']) =>
  test.length < 60
    ? `${formatType(format)} = Annotated[str, in_format("${format}", ${test})]`
    : `${formatType(format)} = Annotated[\n    str,\n    in_format(\n        "${format}",\n        ${test},\n    ),\n]`,
);

export const formatHelpers = `${source`
def in_format(name: str, test: Callable[[str], Any]) -> AfterValidator:
    return AfterValidator(lambda text: demand(text, test(text), f"Must be in the format {name}."))


def is_payment_card(text: str) -> bool:
    if not re.fullmatch(r"[0-9]{12,19}", text):
        return False
    return sum(sum(divmod(int(digit) * (1 + place % 2), 10)) for place, digit in enumerate(reversed(text))) % 10 == 0


def is_regex(text: str) -> bool:
    try:
        return bool(re.compile(text))
    except re.error:
        return False
`}\n\n${aliases.join('\n\n\n')}`;
