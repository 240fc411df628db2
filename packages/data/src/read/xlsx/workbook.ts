import { unzipSync } from 'fflate';
import { DataError } from '../../data-error.ts';
import { sizeLimits, tooLarge } from '../../limits.ts';
import { type NumberStyle, numberStyleOf } from './number-cell.ts';
import { damaged, decodeEntities, readXml, unescapeCell } from './xml.ts';

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  load(): Uint8Array;
}

export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
  readonly from1904: boolean;
}

/** Everything that the sheets share. Our own, because the libraries read `#N/A` as empty and a time as a date. */
export function readWorkbook(zip: Uint8Array): Workbook {
  const bookPath = relationsOf(zip, '').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const relations = relationsOf(zip, bookPath);
  const sheets: Sheet[] = [];
  let from1904 = false;
  readXml(bookPath.endsWith('.xml') ? partOf(zip, bookPath) : undefined, {
    open(name, attributesOf) {
      const attributes = attributesOf();
      if (name === 'workbookPr') from1904 ||= attributes.date1904 === '1' || attributes.date1904 === 'true';
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const relation = relations.find((each) => each.id === id && each.type === 'worksheet');
      if (!relation) return;
      function load(): Uint8Array {
        const part = relation && partOf(zip, relation.path);
        if (!part) throw damaged();
        return part;
      }
      sheets.push({
        name: decodeEntities(attributes.name ?? ''),
        hidden: /hidden/i.test(attributes.state ?? ''),
        load,
      });
    },
  });
  if (sheets.length === 0) {
    throw new DataError('This is a zip archive but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.');
  }
  function shared(type: string): Uint8Array | undefined {
    return partOf(zip, relations.find((relation) => relation.type === type)?.path ?? `xl/${type}.xml`);
  }
  return { sheets, from1904, strings: readStrings(shared('sharedStrings')), styles: readStyles(shared('styles')) };
}

function partOf(zip: Uint8Array, path: string): Uint8Array | undefined {
  try {
    const parts = unzipSync(zip, {
      filter({ name, originalSize }) {
        if (name.replaceAll('\\', '/').toLowerCase() !== path.toLowerCase()) return false;
        if (originalSize <= sizeLimits.workbookPart) return true;
        throw tooLarge('Unpacked, a sheet', sizeLimits.workbookPart, 'Save it as CSV, which has no limit.');
      },
    });
    return Object.values(parts)[0];
  } catch (error) {
    throw error instanceof DataError ? error : damaged();
  }
}

function relationsOf(zip: Uint8Array, owner: string): { id: string; type: string; path: string }[] {
  const folder = owner.slice(0, owner.lastIndexOf('/') + 1);
  const relations: { id: string; type: string; path: string }[] = [];
  readXml(partOf(zip, `${folder}_rels/${owner.slice(folder.length)}.rels`), {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id = '', Type = '', Target = '' } = attributes();
      const path = Target.startsWith('/') ? Target.slice(1) : folder + Target.replace(/^\.\//, '');
      relations.push({ id: Id, type: Type.slice(Type.lastIndexOf('/') + 1), path });
    },
  });
  return relations;
}

function readStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  let current = '';
  let inText = false;
  let inPhonetics = false;
  readXml(part, {
    open(name) {
      if (name === 'si') current = '';
      if (name === 'rPh') inPhonetics = true;
      inText = name === 't' && !inPhonetics;
    },
    close(name) {
      if (name === 'si') strings.push(unescapeCell(current));
      if (name === 'rPh') inPhonetics = false;
      inText = false;
    },
    text(text) {
      if (inText) current += text;
    },
  });
  return strings;
}

function readStyles(part: Uint8Array | undefined): NumberStyle[] {
  const codes = new Map<string | undefined, string>();
  const styles: NumberStyle[] = [];
  let section = '';
  readXml(part, {
    open(name, attributes) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) section = name;
      if (name !== 'numFmt' && name !== 'xf') return;
      const { numFmtId, formatCode = '' } = attributes();
      if (section === 'numFmts') codes.set(numFmtId, decodeEntities(formatCode));
      if (section === 'cellXfs') styles.push(numberStyleOf(Number(numFmtId), codes.get(numFmtId)));
    },
  });
  return styles;
}
