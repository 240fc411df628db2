// What a user can choose in place of a guess. A page can import this without loading any reader.
import type { Question } from './data-error.ts';
import type { DateOrder, Decimal } from './read/data-file.ts';

export const encodings: Question['answers'] = [
  { value: 'utf-8', label: 'UTF-8' },
  { value: 'utf-16le', label: 'UTF-16' },
  { value: 'windows-1252', label: 'Western European' },
  { value: 'windows-1250', label: 'Central European' },
  { value: 'windows-1251', label: 'Cyrillic' },
  { value: 'windows-1253', label: 'Greek' },
  { value: 'windows-1254', label: 'Turkish' },
  { value: 'macintosh', label: 'Mac Roman' },
  { value: 'shift_jis', label: 'Japanese' },
  { value: 'gbk', label: 'Simplified Chinese' },
  { value: 'big5', label: 'Traditional Chinese' },
  { value: 'euc-kr', label: 'Korean' },
];

export const choiceLabels: Readonly<Record<Decimal | DateOrder, string>> = {
  '.': 'decimal point',
  ',': 'decimal comma',
  dmy: 'day first',
  mdy: 'month first',
  ymd: 'year first',
};
