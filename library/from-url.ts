import { decodeText, limits } from '@covenant/contract';
import { createModel, type Model, type ModelOptions, parseContract } from '@covenant/model';
import { mostContractBytes } from './files.ts';
import { withReferencedDocuments } from './references.ts';

export interface UrlOptions extends ModelOptions {
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** Without it, the fetches together may take 30 seconds. */
  readonly signal?: AbortSignal | undefined;
}

const defaultDeadlineMs = 30_000;

async function bodyOf({ body }: Response): Promise<Uint8Array> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const reader = body?.getReader();
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    size += part.value.length;
    parts.push(part.value);
    if (size <= mostContractBytes) continue;
    await reader?.cancel();
    throw new Error(`it is larger than ${limits.textBytes / 1024 / 1024} MB, the limit for a contract`);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

async function download(address: URL, request: RequestInit): Promise<{ bytes: Uint8Array; from: URL }> {
  try {
    const response = await fetch(address, request);
    if (response.ok) return { bytes: await bodyOf(response), from: new URL(response.url || address) };
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status} ${response.statusText}`.trimEnd());
  } catch (error) {
    const reason = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    // The query and credentials stay out of the message: they may hold a token.
    throw new Error(
      `Cannot fetch ${address.origin}${address.pathname}: ${reason instanceof Error ? reason.message : reason}.`,
      { cause: error },
    );
  }
}

/**
 * The model of a contract on the web. References are followed on the same origin only, and no code is generated
 * from it unless `engine` says so, since it is someone else's text.
 */
export async function fromUrl<T = unknown>(url: string | URL, options: UrlOptions = {}): Promise<Model<T>> {
  const base = globalThis.location?.href;
  const address = URL.canParse(url, base) ? new URL(url, base) : undefined;
  if (!address || !/^https?:$/.test(address.protocol))
    throw new Error('fromUrl needs an http or https address. For a file, use fromFile.');
  const { headers = {}, signal = AbortSignal.timeout(defaultDeadlineMs), ...modelOptions } = options;
  const { bytes, from } = await download(address, { headers, signal });
  const text = decodeText(bytes);
  const request = { signal, headers: from.origin === address.origin ? headers : {} };
  const readSameOrigin = async (other: URL): Promise<Uint8Array | undefined> =>
    other.origin === from.origin ? (await download(other, request)).bytes : undefined;
  const contract = parseContract(text, await withReferencedDocuments(text, from, readSameOrigin, modelOptions));
  return createModel<T>(contract, { ...modelOptions, engine: modelOptions.engine ?? 'interpreted' });
}
