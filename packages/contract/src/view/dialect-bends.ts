import { introducedIn, isAtLeast } from '../dialects/keywords.ts';
import { isKeywordOf, type Language } from '../dialects/level.ts';
import { isJsonNumber, isJsonObject } from '../json.ts';
import type { Finding } from '../problem.ts';
import type { SchemaNode } from './schema-node.ts';

/** Warnings for keywords that are newer than the schema's dialect: honoured in draft 4, or without effect. */
export function dialectBends({ raw, path, file }: SchemaNode, { dialect }: Language): Finding[] {
  if (dialect === '2020-12' || !isJsonObject(raw)) return [];
  return Object.entries(raw).flatMap(([keyword, value]): Finding[] => {
    const isNumericExclusive =
      (keyword === 'exclusiveMinimum' || keyword === 'exclusiveMaximum') && isJsonNumber(value);
    const since = isNumericExclusive ? 'draft-06' : introducedIn.get(keyword);
    if (!since || isAtLeast(dialect, since)) return [];
    const effect = isKeywordOf(dialect, keyword)
      ? 'It is honoured here, but other tools may ignore it.'
      : 'It has no effect.';
    const msg = `${keyword}${isNumericExclusive ? ' as a number' : ''} came with ${since}, and this schema is ${dialect}. ${effect}`;
    return [{ severity: 'warning', code: 'newer_keyword', msg, path: [...path, keyword], file, onKey: true }];
  });
}
