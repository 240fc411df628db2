import { isEnvelope, isJsonObject, type JsonValue } from '@covenant/contract';
import { codeImports } from './code-imports.ts';
import type { ImportFormat } from './importer.ts';
import { isJsonSchema, partKindOf } from './schema-import/document-kinds.ts';
import { separatorOf } from './sheet-import/headings.ts';

export type { ImportFormat } from './importer.ts';

const documentFormat = { extensions: ['.yaml', '.yml', '.json'], structured: true, joinsFiles: false };

function isAvro(data: JsonValue | undefined): boolean {
  if (Array.isArray(data)) return data.some(isAvro);
  if (!isJsonObject(data)) return false;
  const isNamedType = data.type === 'record' || (data.type === 'enum' && 'symbols' in data);
  return isNamedType || (data.protocol !== undefined && Array.isArray(data.types));
}

/** Every format, in the order in which each is tried on a source. Importing this loads no parser. */
export const importFormats: readonly ImportFormat[] = [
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
    load: async () => (await import('./openapi/import-openapi.ts')).importOpenApi,
  },
  {
    id: 'avro',
    label: 'Avro',
    extensions: ['.avsc', '.avpr'],
    structured: true,
    joinsFiles: true,
    recognises: ({ data }) => isAvro(data),
    load: async () => (await import('./avro/import-avro.ts')).importAvro,
  },
  {
    ...documentFormat,
    id: 'pycharter',
    label: 'PyCharter',
    joinsFiles: true,
    recognises: ({ data, name }, alone) => isEnvelope(data ?? null) || (!alone && partKindOf(data, name) !== undefined),
    load: async () => (await import('./schema-import/import-pycharter.ts')).importPyCharter,
  },
  {
    ...documentFormat,
    id: 'json-schema',
    label: 'JSON Schema',
    joinsFiles: true,
    recognises: ({ data }) => isJsonSchema(data),
    load: async () => (await import('./schema-import/import-json-schema.ts')).importJsonSchema,
  },
  ...codeImports,
  {
    id: 'sql',
    label: 'SQL',
    extensions: ['.sql', '.ddl'],
    structured: false,
    joinsFiles: true,
    recognises: ({ text }) =>
      /\bcreate\s+(?:\w+\s+){0,4}table\b/i.test(text) && !separatorOf(text.split('\n', 1).join()),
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
    load: async () => (await import('./sheet-import/import-sheet.ts')).importSheet,
  },
];
