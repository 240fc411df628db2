import { strToU8, zipSync } from 'fflate';

/** Text, a number, or the inside of a `<c>` element with its attributes. */
export type SheetCell = string | number | null | { attributes: string; xml: string };

export const styles = { date: 1, dateTime: 2, time: 3, padded: 4, money: 5 };

export function styled(style: keyof typeof styles, value: number): SheetCell {
  return { attributes: `s="${styles[style]}"`, xml: `<v>${value}</v>` };
}

/** A workbook laid out as ECMA-376 part 1 describes it. */
export function workbookOf(sheets: Record<string, SheetCell[][]>, { from1904 = false, hidden = '' } = {}): Uint8Array {
  const strings: string[] = [];
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const cellXml = (cell: SheetCell, reference: string) => {
    if (cell === null) return '';
    if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
    if (typeof cell === 'object') return `<c r="${reference}" ${cell.attributes}>${cell.xml}</c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
  };
  const rowXml = (row: SheetCell[], index: number) =>
    row.length
      ? `<row r="${index + 1}">${row.map((cell, column) => cellXml(cell, `${'ABCDEFGHIJ'[column]}${index + 1}`)).join('')}</row>`
      : '';
  const names = Object.keys(sheets);
  const parts: Record<string, string> = {
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><workbookPr date1904="${Number(from1904)}"/><sheets>${names.map((name, index) => `<sheet name="${name}" state="${name === hidden ? 'hidden' : 'visible'}" r:id="s${index}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, index) => `<Relationship Id="s${index}" Type="${relations}/worksheet" Target="worksheets/${index}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="[Red]#,##0.00&quot; days&quot;"/></numFmts><cellXfs>${[0, 14, 22, 21, 164, 165].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
  };
  for (const [index, rows] of Object.values(sheets).entries()) {
    parts[`xl/worksheets/${index}.xml`] = `<worksheet><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`;
  }
  parts['xl/sharedStrings.xml'] =
    `<sst>${strings.map((text) => `<si><t>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></si>`).join('')}</sst>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
