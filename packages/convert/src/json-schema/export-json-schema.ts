import { type Contract, entriesOf, objectFromEntries, printDocument } from '@covenant/contract';
import { lowerToJsonSchema } from '@covenant/model';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerLines } from '../header.ts';

export function exportJsonSchema(contract: Contract, { name, mode }: ExportOptions): TextExport {
  const { schema, losses } = lowerToJsonSchema(contract, { mode });
  const title = name ?? schema.title;
  const comment = [...headerLines(contract, losses), schema.$comment].filter(Boolean).join(' ');
  const head = { $schema: schema.$schema, $id: schema.$id, $comment: comment, title };
  const document = objectFromEntries([
    ...Object.entries(head).flatMap(([keyword, value]) => (value === undefined ? [] : [[keyword, value] as const])),
    ...entriesOf(schema).filter(([keyword]) => !Object.hasOwn(head, keyword)),
  ]);
  return { text: printDocument(document, 'json'), losses };
}
