export type Language = 'typescript' | 'python';

export type TermType = 'number' | 'text' | 'boolean' | 'instant' | 'duration' | 'list' | 'map' | 'unknown';

export interface Word extends Readonly<Record<Language, string>> {
  readonly gives: TermType;
  /** Whether it can fail on operands of the right types. */
  readonly fails: boolean;
}

type Row = readonly [name: string, typescript: string, python: string, gives: TermType, fails?: 'fails'];

// A CEL function is listed with its number of operands. In TypeScript, instants and durations are milliseconds.
// biome-ignore format: a table
const rows: readonly Row[] = [
  ['size 1', 'sizeOf($0)', 'len($0)', 'number'],
  ['contains 2', '$0.includes($1)', '($1 in $0)', 'boolean'],
  ['startsWith 2', '$0.startsWith($1)', '$0.startswith($1)', 'boolean'],
  ['endsWith 2', '$0.endsWith($1)', '$0.endswith($1)', 'boolean'],
  ['matches 2', '$1.test($0)', 'bool($1.search($0))', 'boolean'],
  ['lowerAscii 1', 'lowerAscii($0)', '$0.encode().lower().decode()', 'text'],
  ['upperAscii 1', 'upperAscii($0)', '$0.encode().upper().decode()', 'text'],
  ['trim 1', '$0.trim()', 'trimmed($0)', 'text'],
  ['replace 3', '$0.replaceAll($1, () => $2)', '$0.replace($1, $2)', 'text'],
  ['split 2', '$0.split($1)', 'split_text($0, $1)', 'list'],
  ['substring 2', 'substringOf($0, $1)', 'substring_of($0, $1)', 'text', 'fails'],
  ['substring 3', 'substringOf($0, $1, $2)', 'substring_of($0, $1, $2)', 'text', 'fails'],
  ['charAt 2', 'substringOf($0, $1).slice(0, 1)', 'substring_of($0, $1)[:1]', 'text', 'fails'],
  ['indexOf 2', '$0.indexOf($1)', '$0.find($1)', 'number'],
  ['lastIndexOf 2', '$0.lastIndexOf($1)', '$0.rfind($1)', 'number'],
  ['join 1', '$0.join("")', '"".join($0)', 'text', 'fails'],
  ['join 2', '$0.join($1)', '$1.join($0)', 'text', 'fails'],
  ['sum 1', 'sumOf($0)', 'sum_of($0)', 'number', 'fails'],
  ['min 1', 'Math.min(...numbersIn($0))', 'min(numbers_in($0))', 'number', 'fails'],
  ['max 1', 'Math.max(...numbersIn($0))', 'max(numbers_in($0))', 'number', 'fails'],
  ['abs 1', 'Math.abs($0)', 'abs($0)', 'number'],
  ['round 1', 'rounded($0)', 'rounded($0)', 'number'],
  ['round 2', 'rounded($0, $1)', 'rounded($0, $1)', 'number'],
  ['floor 1', 'Math.floor($0)', 'math.floor($0)', 'number'],
  ['ceil 1', 'Math.ceil($0)', 'math.ceil($0)', 'number'],
  ['int 1', 'Math.trunc(numberFrom($0))', 'int(number_from($0))', 'number', 'fails'],
  ['uint 1', 'Math.trunc(numberFrom($0))', 'int(number_from($0))', 'number', 'fails'],
  ['double 1', 'numberFrom($0)', 'number_from($0)', 'number', 'fails'],
  ['string 1', 'textOf($0)', 'as_text($0)', 'text'],
  ['now 0', 'Date.now()', 'datetime.now(timezone.utc)', 'instant'],
  ['today 0', 'new Date().setUTCHours(0, 0, 0, 0)', 'instant_of(datetime.now(timezone.utc).date())', 'instant'],
  ['timestamp 1', 'instantOf($0)', 'instant_of($0)', 'instant', 'fails'],
  ['instant int', 'Math.floor($0 / 1000)', 'math.floor($0.timestamp())', 'number'],
  ['instant string', 'instantText($0)', 'instant_text($0)', 'text'],
  ['instant getFullYear', 'new Date($0).getUTCFullYear()', 'instant_of($0).year', 'number'],
  ['instant getMonth', 'new Date($0).getUTCMonth()', '(instant_of($0).month - 1)', 'number'],
  ['instant getDate', 'new Date($0).getUTCDate()', 'instant_of($0).day', 'number'],
  ['instant getDayOfMonth', '(new Date($0).getUTCDate() - 1)', '(instant_of($0).day - 1)', 'number'],
  ['instant getDayOfWeek', 'new Date($0).getUTCDay()', '(instant_of($0).isoweekday() % 7)', 'number'],
  ['instant getDayOfYear', '(($0 - new Date($0).setUTCMonth(0, 1)) / 86_400_000)', '(instant_of($0).timetuple().tm_yday - 1)', 'number'],
  ['instant getHours', 'new Date($0).getUTCHours()', 'instant_of($0).hour', 'number'],
  ['instant getMinutes', 'new Date($0).getUTCMinutes()', 'instant_of($0).minute', 'number'],
  ['instant getSeconds', 'new Date($0).getUTCSeconds()', 'instant_of($0).second', 'number'],
  ['instant getMilliseconds', 'new Date($0).getUTCMilliseconds()', '(instant_of($0).microsecond // 1000)', 'number'],
  ['duration getHours', 'Math.trunc($0 / 3_600_000)', 'int($0.total_seconds() / 3600)', 'number'],
  ['duration getMinutes', 'Math.trunc($0 / 60_000)', 'int($0.total_seconds() / 60)', 'number'],
  ['duration getSeconds', 'Math.trunc($0 / 1000)', 'int($0.total_seconds())', 'number'],
  ['+', 'plus($0, $1)', 'plus($0, $1)', 'number'],
  ['-', 'minus($0, $1)', 'minus($0, $1)', 'number'],
  ['*', 'times($0, $1)', 'times($0, $1)', 'number'],
  ['/', 'divided($0, $1)', 'divided($0, $1)', 'number', 'fails'],
  ['%', 'remainderOf($0, $1)', 'remainder_of($0, $1)', 'number', 'fails'],
  ['join anything', 'joined($0, $1)', 'joined($0, $1)', 'unknown', 'fails'],
  ['equal', 'isSame($0, $1)', 'is_same($0, $1)', 'boolean'],
  ['order', 'orderOf($0, $1)', 'order_of($0, $1)', 'number', 'fails'],
  ['in', 'isIn($0, $1)', 'is_in($0, $1)', 'boolean'],
  ['in literals', '$1.includes($0)', '($0 in $1)', 'boolean'],
  ['entry', 'entryOf($0, $1)', 'entry_of($0, $1)', 'unknown'],
  ['item', 'itemOf($0, $1)', 'item_of($0, $1)', 'unknown', 'fails'],
  ['needed', 'needed($0)', 'needed($0)', 'unknown', 'fails'],
  ['as instant', 'instantOf($0)', 'instant_of($0)', 'instant'],
  ['as duration', 'durationOf($0)', 'duration_of($0)', 'duration'],
  ['as number', 'numberFrom($0)', 'number_from($0)', 'number'],
  ['days', '($0 * 86_400_000)', 'timedelta(days=$0)', 'duration'],
  ['hours', '($0 * 3_600_000)', 'timedelta(hours=$0)', 'duration'],
  ['minutes', '($0 * 60_000)', 'timedelta(minutes=$0)', 'duration'],
  ['seconds', '($0 * 1000)', 'timedelta(seconds=$0)', 'duration'],
  ['milliseconds', '$0', 'timedelta(milliseconds=$0)', 'duration'],
  ['duration text', 'durationText($0)', 'TypeAdapter(timedelta).dump_python($0, mode="json")', 'text'],
  ['day text', 'instantText($0).slice(0, 10)', 'instant_text($0)[:10]', 'text'],
  ['&&', 'holdsForAll([() => $0, () => $1], (side) => side())', 'holds_for_all([lambda: $0, lambda: $1], lambda side: side())', 'boolean', 'fails'],
  ['||', 'holdsForSome([() => $0, () => $1], (side) => side())', 'holds_for_some([lambda: $0, lambda: $1], lambda side: side())', 'boolean', 'fails'],
  ['all', 'holdsForAll($0, ($1) => $2)', 'holds_for_all($0, lambda $1: $2)', 'boolean'],
  ['exists', 'holdsForSome($0, ($1) => $2)', 'holds_for_some($0, lambda $1: $2)', 'boolean'],
  ['exists_one', '(itemsOf($0).filter(($1) => $2).length === 1)', '(sum(1 for $1 in $0 if $2) == 1)', 'boolean'],
  ['filter', 'itemsOf($0).filter(($1) => $2)', '[$1 for $1 in $0 if $2]', 'list'],
  ['map', 'itemsOf($0).map(($1) => $2)', '[$2 for $1 in $0]', 'list'],
];

/** How each language says what CEL does. `$0` is the first operand. */
export const words: ReadonlyMap<string, Word> = new Map(
  rows.map(([name, typescript, python, gives, fails]) => [
    name,
    { typescript, python, gives, fails: fails !== undefined },
  ]),
);

export const signs = {
  typescript: { '&&': '&&', '||': '||', '==': '===', '!=': '!==', not: '!', isNull: '== null', isFilled: '!= null' },
  python: { '&&': 'and', '||': 'or', '==': '==', '!=': '!=', not: 'not ', isNull: 'is None', isFilled: 'is not None' },
} as const;
