import { dateReader, numberRespeller } from '@covenant/model';
import type { DateOrder, Decimal } from '../read/data-file.ts';

/** Something that locales write in ways that collide, and that a column therefore decides once. */
export interface Convention {
  readonly option: 'decimal' | 'dateOrder';
  /** The first two are offered when the user must choose. */
  readonly choices: readonly (Decimal | DateOrder)[];
  /** A quick test for text that needs no respelling under the choice, or under any where there is none. */
  isPlain(text: string, choice: string | undefined): boolean;
  /** The canonical text, or `undefined` where the choice cannot read it. */
  respell(text: string, choice: string): string | undefined;
}

const respellers = new Map<string, (text: string) => string | undefined>();

/** The mark between groups of digits, in a number with this decimal mark. */
export function groupMarkIn(text: string, decimal: string): string | undefined {
  const mark = (decimal === '.' ? /\d([,'’\s])\d/ : /\d([.'’\s])\d/).exec(text)?.[1];
  return mark?.replace(/\s/, ' ').replace('’', "'");
}

const oddSign = /^\((\d[^()]*)\)$|^(\d.*)-$/;

/** Accountants write a negative number as `(7)`, and some of their systems as `7-`. */
export function isSignedOddly(text: string): boolean {
  return oddSign.test(text);
}

export const numbers: Convention = {
  option: 'decimal',
  choices: [',', '.'],
  isPlain(text, choice) {
    let points = choice === '.' ? 1 : 0;
    for (let at = text.charCodeAt(0) === 0x2d ? 1 : 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if ((code < 0x30 || code > 0x39) && (code !== 0x2e || points-- === 0)) return false;
    }
    return true;
  },
  respell(written, decimal) {
    const text = written.replace(/[０-９．，－]/g, (wide) => wide.normalize('NFKC')).replace(oddSign, '-$1$2');
    const group = groupMarkIn(text, decimal);
    const respell = respellers.get(decimal + group) ?? numberRespeller({ decimal, group });
    respellers.set(decimal + group, respell);
    return respell(text);
  },
};

/** Three numbers of which the first is not a whole year, and then perhaps a time. */
export const shortDate = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)((?:[T, ].*)?)$/s;
const readDay = dateReader();

export function hasShortYear(text: string): boolean {
  return shortDate.exec(text)?.[4]?.length === 2;
}

export const dates: Convention = {
  option: 'dateOrder',
  choices: ['dmy', 'mdy', 'ymd'],
  isPlain(text) {
    return (text.charCodeAt(4) === 0x2d && text.charCodeAt(7) === 0x2d) || !shortDate.test(text);
  },
  respell(text, order) {
    const [, first = '', , second = '', third = '', time = ''] = shortDate.exec(text) ?? [];
    const [year, month, day] =
      order === 'dmy' ? [third, second, first] : order === 'mdy' ? [third, first, second] : [first, second, third];
    if (year.length % 2 === 1 || day.length > 2) return undefined;
    const century = year.length === 4 ? '' : Number(year) >= 69 ? '19' : '20';
    const iso = `${century}${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
    return readDay(iso) === undefined ? undefined : iso + time;
  },
};
