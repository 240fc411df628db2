import { type Contract, isEnvelope, type JsonObject } from '@covenant/contract';
import { parseContract } from '@covenant/model';
import { defined, objectOf, unlessEmpty } from '../drafting/schemas.ts';
import { ImportError, type Imported, type ImportSource, type Sources } from '../importer.ts';
import { partKindOf } from './document-kinds.ts';
import { importJsonSchema } from './import-json-schema.ts';

/** A whole contract, or a schema with its coercion, validation and metadata files. */
export function importPyCharter(sources: Sources): Imported {
  const parts = new Map<string, ImportSource>();
  const schemas: ImportSource[] = [];
  for (const source of sources) {
    const kind = partKindOf(source.data, source.name);
    const twin = kind && parts.get(kind);
    if (twin)
      throw new ImportError(
        `${twin.name} and ${source.name} both look like ${kind.replace('_', ' ')}. Give one of each.`,
      );
    if (kind) parts.set(kind, source);
    else schemas.push(source);
  }
  const [first, ...others] = schemas;
  if (!first)
    throw new ImportError('None of the files is the schema. Import it together with its rule and metadata files.');
  const imported = importJsonSchema([first, ...others]);
  if (parts.size === 0) return imported;
  const whole: JsonObject = typeof imported.document === 'string' ? objectOf(first.data) : imported.document;
  const envelope = isEnvelope(whole) ? whole : { schema: whole };
  const { metadata, ownership, governanceRules }: Contract = parseContract(envelope, {
    metadata: parts.get('metadata')?.text,
  });
  const document = defined({
    ...envelope,
    coercion_rules: parts.get('coercion_rules')?.data ?? envelope.coercion_rules,
    validation_rules: parts.get('validation_rules')?.data ?? envelope.validation_rules,
    metadata: unlessEmpty(metadata),
    ownership: unlessEmpty(ownership),
    governance_rules: unlessEmpty(governanceRules),
  });
  return { document, losses: imported.losses };
}
