import { limits } from '../limits.ts';
import { type Range, TextFault } from './span.ts';

export function tooDeep(range: Range): TextFault {
  return new TextFault(
    'too_deep',
    `This is nested more than ${limits.nesting} levels deep, which is the limit.`,
    range,
  );
}

export function duplicateKey(key: string, range: Range): TextFault {
  return new TextFault('duplicate_key', `"${key}" is written twice here. Remove or rename one of them.`, range);
}
