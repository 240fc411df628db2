import { createTRPCClient, httpLink, TRPCClientError } from '@trpc/client';
import type { AppRouter } from '../router-type.ts';

export const password = 'correct horse battery';

/** A client with cookies of its own, as one browser or one pipeline is. */
export class Visitor {
  url: string;
  readonly headers: Record<string, string>;
  readonly cookies = new Map<string, string>();
  readonly api = createTRPCClient<AppRouter>({
    links: [httpLink({ url: '/api/trpc', fetch: (path, init) => this.fetch(String(path), init as RequestInit) })],
  });
  email = '';

  constructor(url: string, headers: Record<string, string> = {}) {
    this.url = url;
    this.headers = headers;
  }

  async fetch(path: string, init: RequestInit = {}) {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const headers = { ...(cookie && { cookie }), ...this.headers, ...(init.headers as Record<string, string>) };
    const response = await fetch(new URL(path, this.url), { redirect: 'manual', ...init, headers });
    for (const line of response.headers.getSetCookie()) {
      const [, name = '', value = ''] = /^([^=]+)=([^;]*)/.exec(line) ?? [];
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return response;
  }

  /** A body that is text is sent as it is. */
  post(path: string, body: unknown, headers: Record<string, string> = {}) {
    return this.fetch(path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
  }

  trySignUp(name: string, code?: string) {
    this.email = `${name.toLowerCase().replace(/\W+/g, '-')}@example.com`;
    return this.post(
      '/api/auth/sign-up/email',
      { name, email: this.email, password },
      code ? { 'x-covenant-code': code } : {},
    );
  }

  async signUp(name: string, code?: string) {
    const response = await this.trySignUp(name, code);
    if (!response.ok) throw new Error(`Sign-up failed: ${await response.text()}`);
    return this;
  }

  /** Makes an account for someone else in this visitor's workspace. */
  async invite(name: string, role: 'viewer' | 'editor' | 'owner') {
    const { token } = await this.api.invitations.create.mutate({ role });
    return new Visitor(this.url).signUp(name, token);
  }

  async withToken(readOnly = false) {
    const { id, token } = await this.api.tokens.create.mutate({ name: 'Pipeline', readOnly });
    return Object.assign(new Visitor(this.url, { authorization: `Bearer ${token}` }), { id, token });
  }
}

/** How a call was refused. It fails the test if the call succeeds. */
export async function refusalOf(call: Promise<unknown>) {
  const error = await call.then(
    () => new Error('The call was not refused.'),
    (thrown) => thrown,
  );
  if (!(error instanceof TRPCClientError) || !error.data) throw error;
  return { code: error.data.code as string, message: error.message, detail: error.data.detail };
}
