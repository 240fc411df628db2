import type { Diff } from '@covenant/compat';
import { parseJson, stringifyJson } from '@covenant/contract';
import { fromText, type Model, type ModelOptions } from '@covenant/model';
import type {
  ClientOptions,
  ContractSearch,
  Page,
  Published,
  PublishOptions,
  RemoteExport,
  RemoteValidation,
  StoredContract,
  StoredVersion,
  VersionSummary,
} from './client-types.ts';

/** Each `version` is a number such as `1.2.0`, or `latest`. */
export interface Client {
  listContracts(search?: ContractSearch): Promise<Page<StoredContract>>;
  getContract(slug: string): Promise<StoredContract>;
  listVersions(
    slug: string,
    page?: { readonly cursor?: string; readonly limit?: number },
  ): Promise<Page<VersionSummary>>;
  getVersion(slug: string, version?: string): Promise<StoredVersion>;
  /** A model that validates here, with no further request. */
  getModel<T = unknown>(slug: string, version?: string, options?: ModelOptions): Promise<Model<T>>;
  /** Takes a contract's text, or a parsed contract. The server applies the contract's policy. */
  publish(contract: string | { readonly text: string }, options?: PublishOptions): Promise<Published>;
  /** Compares a stored version with another, or with a text. */
  diff(slug: string, sides: { readonly from?: string; readonly to?: string; readonly text?: string }): Promise<Diff>;
  export(
    slug: string,
    version: string,
    target: string,
    options?: { readonly name?: string; readonly dialect?: string; readonly mode?: string },
  ): Promise<RemoteExport>;
  /** Validates on the server. With `values`, the answer also holds the cleaned records. */
  validate(
    slug: string,
    version: string,
    records: readonly unknown[],
    options?: { readonly values?: boolean },
  ): Promise<RemoteValidation>;
}

/** The server refused a request, or could not be reached (`status` 0). */
export class ServerError extends Error {
  override readonly name = 'ServerError';
  readonly status: number;
  readonly code: string;
  /** What docs/api.md lists for the `kind`. */
  readonly detail: { readonly kind: string; readonly [key: string]: unknown } | undefined;

  constructor(message: string, status: number, code: string, detail?: ServerError['detail']) {
    super(message);
    this.status = status;
    this.code = code;
    this.detail = detail;
  }
}

type Request = <Answer>(
  path: readonly string[],
  parts?: { query?: object | undefined; body?: object },
) => Promise<Answer>;

function readAnswer(text: string, { ok, status }: Response, origin: string): unknown {
  let answer: { message?: unknown; code?: unknown; detail?: ServerError['detail'] } | null = null;
  try {
    answer = parseJson(text) as object | null;
  } catch {
    // A proxy's error page, or another kind of server: reported below.
  }
  if (ok && answer) return answer;
  if (typeof answer?.message === 'string')
    throw new ServerError(answer.message, status, String(answer.code), answer.detail);
  throw new ServerError(
    `${origin} answered with status ${status}, but not as a Covenant server does.`,
    status,
    'BAD_ANSWER',
  );
}

function createRequest({ url, token, timeoutMs = 60_000, fetch: send = fetch }: ClientOptions): Request {
  if (!/^https?:\/\//i.test(String(url)) || !URL.canParse(url)) {
    throw new TypeError("The server's address must start with http:// or https://.");
  }
  const secret = token?.trim();
  // Checked here, because the message of fetch's own check would quote the token.
  if (secret && !/^[\w-]+$/.test(secret)) throw new TypeError('The API token has characters that no token has.');
  const { origin, pathname } = new URL(url);
  const base = `${origin}${pathname.replace(/\/+$/, '')}/api/v1/contracts`;

  return async <Answer>(
    path: readonly string[],
    { query = {}, body }: Parameters<Request>[1] = {},
  ): Promise<Answer> => {
    const unusable = path.find((step) => /^\.{0,2}$/.test(step));
    if (unusable !== undefined) throw new TypeError(`"${unusable}" is not a slug or a version.`);
    const address = new URL([base, ...path.map(encodeURIComponent)].join('/'));
    for (const [key, value] of Object.entries(query))
      if (value !== undefined && value !== null) address.searchParams.set(key, String(value));
    const init = {
      method: body ? 'POST' : 'GET',
      headers: {
        ...(secret && { authorization: `Bearer ${secret}` }),
        ...(body && { 'content-type': 'application/json' }),
      },
      body: body ? stringifyJson(body) : null,
      // A redirect would turn a publish into a read, and seem to succeed.
      redirect: 'error' as const,
      signal: AbortSignal.timeout(timeoutMs),
    };
    const [response, text] = await send(address, init)
      .then(async (answer) => [answer, await answer.text()] as const)
      .catch((error: Error) => {
        const cause = error.cause instanceof Error && error.cause.message ? error.cause : error;
        throw new ServerError(`Cannot reach ${origin}: ${cause.message}`, 0, 'UNREACHABLE');
      });
    return readAnswer(text, response, origin) as Answer;
  };
}

/** The client of a Covenant server's REST API. The token decides the workspace. */
export function createClient(options: ClientOptions): Client {
  const request = createRequest(options);
  const getVersion: Client['getVersion'] = (slug, version = 'latest') => request([slug, 'versions', version]);
  return {
    listContracts: (query) => request([], { query }),
    getContract: (slug) => request([slug]),
    listVersions: (slug, query) => request([slug, 'versions'], { query }),
    getVersion,
    async getModel(slug, version, modelOptions) {
      const { text, schemas } = await getVersion(slug, version);
      // A contract from a server may be someone else's, so by default no code is generated from it.
      return fromText(text, { engine: 'interpreted', ...modelOptions, schemas });
    },
    publish: (contract, details) =>
      request([], { body: { ...details, text: typeof contract === 'string' ? contract : contract.text } }),
    diff: (slug, sides) => request([slug, 'diff'], { body: sides }),
    async export(slug, version, target, query) {
      const { base64, ...result } = await request<RemoteExport & { base64?: string }>(
        [slug, 'versions', version, 'export', target],
        { query },
      );
      return base64 === undefined
        ? result
        : { ...result, bytes: Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)) };
    },
    validate: (slug, version, records, details) =>
      request([slug, 'versions', version, 'validate'], { body: { ...details, records } }),
  };
}
