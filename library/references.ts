import { type ContractOptions, decodeText, externalReferencesIfSound } from '@covenant/contract';

/** Gives a document's bytes, or `undefined` where there is none to be had at that address. */
export type DocumentReader = (address: URL) => Promise<Uint8Array | undefined>;

const mostDocuments = 500;

/** The options with the address of the text, and every document that its references lead to. */
export async function withReferencedDocuments<Options extends ContractOptions>(
  text: string,
  address: URL,
  read: DocumentReader,
  options: Options,
): Promise<Options> {
  const given = options.schemas instanceof Map ? [...options.schemas] : Object.entries(options.schemas ?? {});
  const schemas = new Map<string, unknown>(given);
  const seen = new Set([
    address.href,
    ...given.map(([name]) => (URL.canParse(name, address.href) ? new URL(name, address).href : name)),
  ]);
  const documents: [URL, string][] = [[address, text]];
  for (const [base, document] of documents) {
    for (const reference of externalReferencesIfSound(document)) {
      const target = URL.canParse(reference, base.href) ? new URL(reference, base) : undefined;
      if (!target || seen.has(target.href)) continue;
      seen.add(target.href);
      if (documents.length > mostDocuments)
        throw new Error(`The contract refers to more than ${mostDocuments} documents, which is the limit.`);
      const bytes = await read(target);
      if (!bytes) continue;
      const content = decodeText(bytes, target.href);
      documents.push([target, content]);
      schemas.set(target.href, content);
    }
  }
  return { ...options, schemas, baseUri: address.href };
}
