import type { TypedCell } from '../data-file.ts';

/** What a number format makes of a number. A count is the width that `00000` pads to. */
export type NumberStyle = 'plain' | 'date' | 'date-time' | 'time' | number;

const dayLength = 86_400_000;

export function numberStyleOf(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    // ECMA-376 part 1, 18.8.30, with its East Asian formats.
    if (id === 22) return 'date-time';
    if ((id >= 18 && id <= 21) || id === 32 || id === 33 || (id >= 45 && id <= 47)) return 'time';
    return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'plain';
  }
  if (/^0{2,}$/.test(code)) return code.length;
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|AM\/PM/gi, '');
  const hasTime = /[hs]/i.test(letters);
  if (/[dy]/i.test(letters) || (!hasTime && /m/i.test(letters))) return hasTime ? 'date-time' : 'date';
  return hasTime ? 'time' : 'plain';
}

export function numberCell(stored: string, style: NumberStyle, from1904: boolean): TypedCell {
  const value = Number(stored);
  if (style === 'time' && value >= 0) return { kind: 'date', text: clockTime(value) };
  if ((style === 'date' || style === 'date-time') && value >= 0 && value < 2_958_466) {
    return { kind: 'date', text: serialDate(value, from1904, style === 'date-time') };
  }
  // A spreadsheet shows 15 digits; the stored 17 have binary noise such as 0.30000000000000004.
  const text = /^-?\d+$/.test(stored) ? stored : String(Number(value.toPrecision(15)));
  const asDate = value >= 10_000 && value < 100_000 ? serialDate(value, from1904, false) : undefined;
  return {
    kind: 'number',
    text: typeof style === 'number' && /^\d+$/.test(text) ? text.padStart(style, '0') : text,
    asDate,
  };
}

/** ISO text without a zone, since a workbook has none. */
function serialDate(serial: number, from1904: boolean, withTime: boolean): string {
  // The 1900 system counts a 29 February 1900 that never was.
  const zero = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const iso = new Date(zero + Math.round(serial * dayLength)).toISOString().replace(/(\.000)?Z$/, '');
  return withTime ? iso : iso.replace('T00:00:00', '');
}

function clockTime(days: number): string {
  const milliseconds = Math.round(days * dayLength);
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0');
  return (
    hours +
    new Date(milliseconds % dayLength)
      .toISOString()
      .slice(13)
      .replace(/(\.000)?Z$/, '')
  );
}
