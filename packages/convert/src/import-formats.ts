import { isEnvelope, isJsonObject, type JsonValue } from '@covenant/contract';
import type { ImportFormat } from './importer.ts';
import { isJsonSchema, isPlainlySchema, partKindOf } from './schema-import/document-kinds.ts';
import { separatorOf } from './sheet-import/headings.ts';

export type { ImportFormat } from './importer.ts';

const documentFormat = { extensions: ['.yaml', '.yml', '.json'], structured: true, joinsFiles: false };

const createsTable = /(?:^|;|\*\/|\bbegin\b)[ \t]*create\s+(?:\w+\s+){0,4}table\b/im;
const declaresModel =
  /^(?:from pydantic[\w.]* import |import pydantic\b|class [^\s(]+\([^)]{0,200}(?:Base|Root)Model\b)/m;
/** A larger workbook is taken for data, rather than read whole to find out. */
const largestListOfFields = 2_000_000;

function isAvro(data: JsonValue | undefined): boolean {
  if (Array.isArray(data)) return data.some(isAvro);
  if (!isJsonObject(data)) return false;
  const isNamedType =
    (data.type === 'record' && ('fields' in data || 'name' in data)) || (data.type === 'enum' && 'symbols' in data);
  return isNamedType || (data.protocol !== undefined && Array.isArray(data.types));
}

/** Every format, in the order in which each is tried on a source. Importing this loads no parser. */
export const importFormats: readonly ImportFormat[] = [
  // First, as a class with fields is also valid YAML.
  {
    id: 'pydantic',
    label: 'Pydantic',
    extensions: ['.py'],
    structured: false,
    joinsFiles: true,
    recognises: ({ name, text }) => declaresModel.test(text) || /\.pyi?$/i.test(name),
    confirms: ({ name }) => !/\.[ct]sv$/i.test(name),
    load: async () => (await import('./pydantic-import/import-pydantic.ts')).importPydantic,
  },
  {
    ...documentFormat,
    id: 'odcs',
    label: 'Open Data Contract Standard',
    recognises: ({ data }) =>
      isJsonObject(data) &&
      (data.kind === 'DataContract' || (data.apiVersion !== undefined && Array.isArray(data.schema))),
    load: async () => (await import('./odcs/import-odcs.ts')).importOdcs,
  },
  {
    ...documentFormat,
    id: 'openapi',
    label: 'OpenAPI',
    recognises: ({ data }) => isJsonObject(data) && ('openapi' in data || 'swagger' in data),
    confirms: ({ data }) => isJsonObject(data) && /^\d/.test(String(data.openapi ?? data.swagger)),
    load: async () => (await import('./openapi/import-openapi.ts')).importOpenApi,
  },
  {
    id: 'avro',
    label: 'Avro',
    extensions: ['.avsc', '.avpr'],
    structured: true,
    joinsFiles: true,
    recognises: ({ data }) => isAvro(data),
    confirms: ({ data }) =>
      [data].flat().some((type) => isJsonObject(type) && Array.isArray(type.fields ?? type.symbols ?? type.types)),
    load: async () => (await import('./avro/import-avro.ts')).importAvro,
  },
  {
    ...documentFormat,
    id: 'pycharter',
    label: 'PyCharter',
    joinsFiles: true,
    isNative: true,
    recognises: ({ data, name }, alone) => isEnvelope(data ?? null) || (!alone && partKindOf(data, name) !== undefined),
    confirms: ({ data }) => isJsonObject(data) && isPlainlySchema(isEnvelope(data) ? data.schema : data),
    load: async () => (await import('./schema-import/import-pycharter.ts')).importPyCharter,
  },
  {
    ...documentFormat,
    id: 'json-schema',
    label: 'JSON Schema',
    joinsFiles: true,
    isNative: true,
    recognises: ({ data }) => isJsonSchema(data),
    confirms: ({ data }) => isPlainlySchema(data),
    load: async () => (await import('./schema-import/import-json-schema.ts')).importJsonSchema,
  },
  {
    id: 'sql',
    label: 'SQL',
    extensions: ['.sql', '.ddl'],
    structured: false,
    joinsFiles: true,
    recognises: ({ text }) => createsTable.test(text) && !separatorOf(text.split('\n', 1).join()),
    // A log of queries holds such statements too.
    confirms: ({ name, data }) => !/\.[ct]sv$/i.test(name) && !Array.isArray(data),
    load: async () => (await import('./sql-import/import-sql.ts')).importSql,
  },
  {
    id: 'xlsx',
    label: 'Sheet of field definitions',
    extensions: ['.xlsx', '.csv', '.tsv'],
    structured: false,
    joinsFiles: true,
    recognises: ({ text, workbook }) =>
      workbook !== undefined || (!/^\s*[{[]/.test(text) && separatorOf(text) !== undefined),
    confirms: async (source) =>
      (source.workbook ?? source.text).length <= largestListOfFields &&
      (await import('./sheet-import/import-sheet.ts')).listsFields(source),
    load: async () => (await import('./sheet-import/import-sheet.ts')).importSheet,
  },
];
