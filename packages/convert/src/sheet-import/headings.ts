const spellings = {
  table: 'table|tablename|model|entity|dataset|object|tabelle',
  name: '(?:field|column|attribute|variable|property|element|technical|physical|col|dataelement|datafield)(?:name|id)?|name|feld|feldname|spalte|champ|campo',
  title: 'label|title|businessname|displayname|logicalname|caption',
  type: '(?:data|field|column|value|sql|logical|physical)?type|dtype|datentyp|typ|tipo',
  required:
    '(?:is)?(?:required|mandatory|notnull)|req|mo|requiredoptional|mandatoryoptional|pflicht|pflichtfeld|obligatoire',
  optional: '(?:is)?optional',
  nullable: '(?:is)?nullable|null|nulls|canbenull|maybenull|allownulls?|nullsallowed',
  key: 'key|keys|keytype|pkfk',
  primaryKey: '(?:is)?primarykey|pk',
  unique: '(?:is)?unique',
  description: '(?:field|column|business)?(?:description|definition)|desc|meaning|beschreibung',
  choices: '(?:allowed|valid|permitted|possible|accepted|permissible)values|values|choices|options|enum|codelist|codes',
  minimum: 'min(?:imum)?(?:value)?',
  maximum: 'max(?:imum)?(?:value)?',
  minLength: 'min(?:imum)?len(?:gth)?',
  maxLength: '(?:max(?:imum)?|field|charactermaximum)?(?:len|length|size)|länge',
  pattern: 'pattern|regex|regexp|regularexpression',
  format: 'format',
  default: '(?:column)?default(?:value)?',
  example: '(?:example|sample)s?(?:values?)?|beispiel',
  classification: '(?:data)?classification|sensitivity',
  personal: '(?:is|contains)?pii|personal(?:data)?',
  references: 'references|refersto|foreignkey|fk',
  rules: '(?:business|validation)?rules?|validations?|constraints?',
  keywords: 'morekeywords',
} as const;

export type Heading = keyof typeof spellings;

const patterns = Object.entries(spellings).map(
  ([heading, pattern]) => [heading as Heading, new RegExp(`^(?:${pattern})$`)] as const,
);

/** What a column holds, however its heading is spelt: `Field name`, `COLUMN_NAME`, `Required (Y/N)?`. */
export function headingOf(cell: string): Heading | undefined {
  const key = cell
    .toLowerCase()
    .replace(/\([^()]*\)/g, '')
    .replace(/[^\p{L}]/gu, '');
  return patterns.find(([, pattern]) => pattern.test(key))?.[0];
}

export function isHeadingRow(cells: readonly string[]): boolean {
  const headings = new Set(cells.map(headingOf));
  return (
    headings.has('name') &&
    (['type', 'description', 'required', 'nullable'] as const).some((heading) => headings.has(heading))
  );
}

export const separators = [',', ';', '\t', '|'];
/** How far down the headings are looked for, under titles and notes. */
export const headingRowLimit = 30;

/** The separator with which one of the first lines is a row of headings. */
export function separatorOf(text: string): string | undefined {
  const lines = text.slice(0, 20_000).split('\n', headingRowLimit);
  return separators.find((separator) => lines.some((line) => isHeadingRow(line.split(separator))));
}
