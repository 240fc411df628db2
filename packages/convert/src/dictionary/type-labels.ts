import type { JsonObject } from '@covenant/contract';

/** The types in an analyst's words. A workbook is written and read back by this table. */
export const typeLabels: ReadonlyMap<string, JsonObject> = new Map<string, JsonObject>([
  ['Text', { type: 'string' }],
  ['Whole number', { type: 'integer' }],
  ['Number', { type: 'number' }],
  ['Yes or no', { type: 'boolean' }],
  ['Date', { type: 'string', format: 'date' }],
  ['Date and time', { type: 'string', format: 'date-time' }],
  ['Time', { type: 'string', format: 'time' }],
  ['Duration', { type: 'string', format: 'duration' }],
  ['E-mail', { type: 'string', format: 'email' }],
  ['URL', { type: 'string', format: 'uri' }],
  ['UUID', { type: 'string', format: 'uuid' }],
  ['Group', { type: 'object' }],
  ['List', { type: 'array' }],
  ['Empty', { type: 'null' }],
  ['Any value', {}],
]);

export function labelOfType(type: string, format?: string): string | undefined {
  const entries = [...typeLabels].filter(([, schema]) => schema.type === type);
  return (entries.find(([, schema]) => schema.format === format) ?? entries[0])?.[0];
}
