export interface ExpressionFunction {
  readonly name: string;
  /** As it is written. A leading `text.`, `list.`, `time.` or `value.` marks one that follows a value. */
  readonly signature: string;
  readonly description: string;
}

// biome-ignore format: a table
const rows: readonly (readonly [signature: string, description: string])[] = [
  ['has(field)', 'Whether a field is present and not null.'],
  ['size(value)', 'The characters of text, the items of a list or the keys of a group.'],
  ['value.size()', 'The same as size(value).'],
  ['text.contains(part)', 'Whether the text has this part in it.'],
  ['text.startsWith(part)', 'Whether the text starts with this part.'],
  ['text.endsWith(part)', 'Whether the text ends with this part.'],
  ['text.matches(pattern)', 'Whether an RE2 regular expression is found in the text.'],
  ['matches(text, pattern)', 'The same as text.matches(pattern).'],
  ['text.lowerAscii()', 'The text with A to Z in lower case.'],
  ['text.upperAscii()', 'The text with a to z in upper case.'],
  ['text.trim()', 'The text without white space at its ends.'],
  ['text.replace(old, new, limit?)', 'The text with each old part replaced.'],
  ['text.split(separator, limit?)', 'The parts of the text, as a list.'],
  ['text.substring(start, end?)', 'The characters from start up to end, counted from 0.'],
  ['text.charAt(index)', 'One character, counted from 0.'],
  ['text.indexOf(part, from?)', 'Where a part first stands, or -1.'],
  ['text.lastIndexOf(part, from?)', 'Where a part last stands, or -1.'],
  ['text.format(values)', 'The text with %s, %d and %.2f filled in from a list.'],
  ['list.join(separator?)', 'A list of text as one text.'],
  ['list.all(item, test)', 'Whether the test holds for every item.'],
  ['list.exists(item, test)', 'Whether the test holds for some item.'],
  ['list.exists_one(item, test)', 'Whether the test holds for exactly one item.'],
  ['list.filter(item, test)', 'The items for which the test holds.'],
  ['list.map(item, result)', 'A list with one result for each item.'],
  ['sum(list)', 'The total of a list of numbers.'],
  ['min(values...)', 'The least of several numbers, or of a list of them.'],
  ['max(values...)', 'The greatest of several numbers, or of a list of them.'],
  ['abs(number)', 'The number without its sign.'],
  ['round(number, places?)', 'The nearest number with this many decimal places. A half goes away from zero.'],
  ['floor(number)', 'The nearest whole number that is not above.'],
  ['ceil(number)', 'The nearest whole number that is not below.'],
  ['int(value)', 'A whole number from text, from a number without its fraction, or from a time (Unix seconds).'],
  ['uint(value)', 'The same as int(value).'],
  ['double(value)', 'A number from text.'],
  ['string(value)', 'The value as text.'],
  ['bool(value)', 'True or false from text.'],
  ['bytes(text)', 'The UTF-8 bytes of text.'],
  ['dyn(value)', 'The value itself.'],
  ['now()', 'The present instant.'],
  ['today()', 'The start of the present day in UTC.'],
  ['timestamp(text)', 'An instant from ISO text or Unix seconds.'],
  ['duration(text)', 'A length of time, such as "30d", "1h30m" or "45s".'],
  ['time.getFullYear(zone?)', 'The year. All of these use UTC unless they are given a zone.'],
  ['time.getMonth(zone?)', 'The month, from 0 for January.'],
  ['time.getDate(zone?)', 'The day of the month, from 1.'],
  ['time.getDayOfMonth(zone?)', 'The day of the month, from 0.'],
  ['time.getDayOfWeek(zone?)', 'The day of the week, from 0 for Sunday.'],
  ['time.getDayOfYear(zone?)', 'The day of the year, from 0.'],
  ['time.getHours(zone?)', 'The hour of a time, or the whole hours of a duration.'],
  ['time.getMinutes(zone?)', 'The minute of a time, or the whole minutes of a duration.'],
  ['time.getSeconds(zone?)', 'The second of a time, or the whole seconds of a duration.'],
  ['time.getMilliseconds(zone?)', 'The milliseconds within the second.'],
];

/** Everything that an expression can call. */
export const expressionFunctions: readonly ExpressionFunction[] = rows.map(([signature, description]) => ({
  name: /(\w+)\(/.exec(signature)?.[1] ?? signature,
  signature,
  description,
}));

/** Whether a call with this many arguments, after a value or not, has the function's signature. */
export function fitsSignature({ signature }: ExpressionFunction, isMethod: boolean, count: number): boolean {
  const parameters = signature
    .slice(signature.indexOf('(') + 1, -1)
    .split(', ')
    .filter(Boolean);
  const least = parameters.filter((parameter) => !parameter.endsWith('?')).length;
  const most = signature.includes('...') ? Number.POSITIVE_INFINITY : parameters.length;
  return /^\w+\./.test(signature) === isMethod && count >= least && count <= most;
}
