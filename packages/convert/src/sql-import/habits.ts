/** Where databases read the same SQL differently. No script names its database, but its habits give it away. */
export interface Habits {
  /** Whether a backslash in a string is an escape. */
  readonly backslashes: boolean;
  /** The type names that mean something else here than elsewhere, each with the usual name for it. */
  readonly types: Readonly<Record<string, string>>;
}

const backslashSigns =
  /`\s*\(|`\s+[a-z]{3}|\bENGINE\s*=|\bOPTIONS\s*\(|\bUSING\s+DELTA\b|\b(?:VARIANT|TIMESTAMP_[NL]?TZ|INT64)\b|\bCOMMENT\s*=?\s*'/i;

const ownTypes: readonly (readonly [sign: RegExp, Habits['types']])[] = [
  // SQL Server
  [/^GO\s*$|\[dbo\]|\b(?:datetime2|uniqueidentifier)\b/im, { timestamp: 'binary', tinyint: 'tinyint unsigned' }],
  // Oracle
  [/\bVARCHAR2\b/i, { long: 'text' }],
  // Snowflake, and BigQuery, whose whole numbers are all of one size
  [/\bTIMESTAMP_[NL]?TZ\b|\bNUMBER\(38, ?0\)|\bINT64\b/i, { smallint: 'integer', tinyint: 'integer' }],
];

export function habitsOf(sql: string): Habits {
  return {
    backslashes: !/\bCOMMENT\s+ON\b/i.test(sql) && backslashSigns.test(sql),
    types: ownTypes.find(([sign]) => sign.test(sql))?.[1] ?? {},
  };
}
