/** Groups digits by hand: the first use of `Intl` costs a short run a tenth of its time. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function shorten(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

export function quoted(text: string): string {
  return JSON.stringify(shorten(text));
}

export function listed(items: readonly string[], most = 8): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** The letters that a spreadsheet gives the column at this index. */
export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** Never rounds up to 100 % or down to 0 % while some rows differ. */
export function passRate(valid: number, rows: number): string {
  if (valid === rows) return '100 %';
  const tenths = Math.floor((valid / rows) * 1000 + 1e-9);
  return tenths === 0 && valid > 0 ? '< 0.1 %' : `${tenths / 10} %`;
}
