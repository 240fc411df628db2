import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { sql } from 'drizzle-orm';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { invitations, rateLimits } from '../database/schema.ts';
import { databaseKinds } from '../testing/databases.ts';
import { startOidcProvider } from '../testing/oidc-provider.ts';
import { useServer } from '../testing/test-server.ts';
import { password, refusalOf, type Visitor } from '../testing/visitor.ts';
import { resetPassword } from './manage-users.ts';

async function codeOf(response: Response | Promise<Response>) {
  return (await (await response).json()).code;
}

describe.each(databaseKinds)('accounts on %s', (kind) => {
  const server = useServer(kind);
  let admin: Visitor;

  const signIn = (email: string, given = password, visitor = server.visitor()) =>
    visitor.post('/api/auth/sign-in/email', { email, password: given });

  test('behind a proxy the first account needs the setup code, although the server listens on loopback', async () => {
    const relayed = server.visitor({ 'x-forwarded-for': '203.0.113.7', 'x-covenant-local': 'true' });
    expect((await relayed.api.session.get.query()).signUp).toBe('setup-code');
    expect(await codeOf(relayed.trySignUp('Early'))).toBe('SETUP_CODE_REQUIRED');
    expect((await server.visitor().api.session.get.query()).signUp).toBe('first');
  });

  test('of several who race for the first account, one becomes administrator and the others are refused', async () => {
    const visitors = [1, 2, 3].map(() => server.visitor());
    const answers = await Promise.all(visitors.map((visitor, index) => visitor.trySignUp(`Racer ${index}`)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 403, 403]);
    admin = visitors[answers.findIndex(({ ok }) => ok)]!;
    expect(await admin.api.session.get.query()).toMatchObject({
      user: { isAdmin: true },
      workspaces: [{ role: 'owner' }],
      signUp: 'closed',
    });
  });

  test('sign-up stays closed until the administrator opens it, and nobody can ask to be administrator', async () => {
    const later = server.visitor();
    expect(await codeOf(later.trySignUp('Later'))).toBe('SIGN_UP_CLOSED');
    await admin.api.admin.setSignUp.mutate({ open: true });
    await later.post('/api/auth/sign-up/email', { name: 'Later', email: 'later@example.com', password, isAdmin: true });
    await admin.api.admin.setSignUp.mutate({ open: false });
    expect(await later.api.session.get.query()).toMatchObject({
      user: { isAdmin: false },
      workspaces: [{ name: "Later's workspace" }],
    });
    expect((await refusalOf(later.api.workspaces.create.mutate({ name: 'More' }))).code).toBe('FORBIDDEN');
  });

  test('an invitation admits one person, with its role, and a failed sign-up does not use it', async () => {
    const { token } = await admin.api.invitations.create.mutate({ role: 'editor' });
    const guest = server.visitor();
    const short = await guest.post(
      '/api/auth/sign-up/email',
      { name: 'Guest', email: 'typo@example.com', password: 'x' },
      { 'x-covenant-code': token },
    );
    expect(await codeOf(short)).toBe('PASSWORD_TOO_SHORT');
    await admin.api.invitations.accept.mutate({ token });
    await guest.signUp('Guest', token);
    const joined = await guest.api.invitations.accept.mutate({ token });
    expect((await guest.api.session.get.query()).workspaces).toEqual([{ ...joined, role: 'editor' }]);
    expect(await codeOf(server.visitor().trySignUp('Second', token))).toBe('INVITATION_INVALID');

    await guest.api.workspaces.leave.mutate({});
    expect((await refusalOf(guest.api.invitations.accept.mutate({ token }))).code).toBe('NOT_FOUND');
  });

  test('a revoked or expired invitation admits nobody', async () => {
    const revoked = await admin.api.invitations.create.mutate({ role: 'viewer' });
    const expired = await admin.api.invitations.create.mutate({ role: 'viewer' });
    await admin.api.invitations.revoke.mutate({ id: revoked.id });
    await server.services.db.update(invitations).set({ expiresAt: new Date(1) });
    for (const { token } of [revoked, expired])
      expect(await codeOf(server.visitor().trySignUp('Late', token))).toBe('INVITATION_INVALID');
  });

  test('a workspace keeps an owner when its two owners leave at once', async () => {
    const { id: workspace } = await admin.api.workspaces.create.mutate({ name: 'Shared' });
    const partner = await server
      .visitor()
      .signUp('Partner', (await admin.api.invitations.create.mutate({ workspace, role: 'owner' })).token);
    const results = await Promise.allSettled(
      [admin, partner].map(({ api }) => api.workspaces.leave.mutate({ workspace })),
    );
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  });

  test('signing out, changing the password and resetting it each end sessions', async () => {
    const [first, second] = [server.visitor(), server.visitor()];
    const nameOf = async (visitor: Visitor) => (await visitor.api.session.get.query()).user?.name;
    await signIn('later@example.com', password, first);
    const copied = server.visitor({ cookie: [...first.cookies].map((pair) => pair.join('=')).join('; ') });
    expect(await nameOf(copied)).toBe('Later');
    await first.post('/api/auth/sign-out', {});
    expect(await nameOf(copied)).toBeUndefined();

    for (const visitor of [first, second]) await signIn('later@example.com', password, visitor);
    await first.post('/api/auth/change-password', { currentPassword: password, newPassword: 'a second password' });
    expect([await nameOf(first), await nameOf(second)]).toEqual(['Later', undefined]);

    await resetPassword(server.services, 'LATER@example.com', 'a third password');
    expect(await nameOf(first)).toBeUndefined();
    expect((await signIn('later@example.com', 'a second password')).status).toBe(401);
    expect((await signIn('later@example.com', 'a third password')).status).toBe(200);
  });

  test('a name that cannot be stored is refused by its place', async () => {
    const response = await admin.post('/api/auth/update-user', { name: 'a\0b' });
    expect(await response.json()).toMatchObject({
      message: 'name: line 1, column 2 has a NUL character, which cannot be stored.',
    });
  });

  test('a session outlives a restart, and limits count each address behind a trusted proxy apart', async () => {
    await server.restart({
      COVENANT_SIGN_IN_LIMIT: '2',
      COVENANT_PUBLIC_LIMIT: '3',
      COVENANT_TRUSTED_PROXIES: '127.0.0.1',
    });
    admin.url = server.url;
    expect((await admin.api.session.get.query()).user?.isAdmin).toBe(true);

    const from = (address: string) => server.visitor({ 'x-forwarded-for': address });
    const attempt = (address: string) => from(address).post('/api/auth/sign-in/email', {});
    expect([(await attempt('203.0.113.1')).status, (await attempt('203.0.113.1')).status]).toEqual([400, 400]);
    const third = await attempt('198.51.100.9, 203.0.113.1');
    expect(third.status).toBe(429);
    expect(Number(third.headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await attempt('203.0.113.2')).status).toBe(400);
    await server.services.db.update(rateLimits).set({ resetsAt: sql`now() - interval '1 second'` });
    expect((await attempt('203.0.113.1')).status).toBe(400);
  });

  test('wrong passwords use up the limit, and right ones do not', async () => {
    const office = server.visitor({ 'x-forwarded-for': '203.0.113.3' });
    const statuses = [];
    for (const given of [password, 'a guess', password, 'a guess', password])
      statuses.push((await signIn(admin.email, given, office)).status);
    expect(statuses).toEqual([200, 401, 200, 401, 429]);
  });

  test('each call of a batch counts against the limit of public requests, and members are not limited', async () => {
    const batch = `/api/trpc/${Array(5).fill('session.get')}?batch=1`;
    const refusedIn = async (visitor: Visitor) =>
      (await (await visitor.fetch(batch)).json()).filter((call: object) => 'error' in call).length;
    expect(await refusedIn(server.visitor())).toBe(2);
    expect((await server.visitor().fetch('/s/unknown/contract.yaml')).status).toBe(429);
    expect(await refusedIn(admin)).toBe(0);
  });
});

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

describe.each(databaseKinds)('a server that others can reach, with OIDC, on %s', (kind) => {
  const settings: Record<string, string> = {};
  let provider: Awaited<ReturnType<typeof startOidcProvider>>;
  beforeAll(async () => {
    provider = await startOidcProvider('covenant', 'client-secret');
    const port = await freePort();
    Object.assign(settings, {
      COVENANT_PORT: String(port),
      COVENANT_PUBLIC_URL: `http://127.0.0.1:${port}`,
      COVENANT_TRUSTED_PROXIES: '127.0.0.1',
      COVENANT_OIDC_ISSUER: provider.issuer,
      COVENANT_OIDC_CLIENT_ID: 'covenant',
      COVENANT_OIDC_CLIENT_SECRET: 'client-secret',
    });
  });
  afterAll(() => provider.close());
  const server = useServer(kind, settings);
  let admin: Visitor;

  /** Follows the redirects that a browser would, and gives where it ends up. */
  async function visitProvider(visitor: Visitor, hint: string, { code = '', path = 'sign-in/social' } = {}) {
    const body = { provider: 'oidc', callbackURL: '/library', errorCallbackURL: '/sorry' };
    const { url } = await (await visitor.post(`/api/auth/${path}`, body, { 'x-covenant-code': code })).json();
    const back = (await fetch(`${url}&login_hint=${hint}`, { redirect: 'manual' })).headers.get('location')!;
    return (await visitor.fetch(back, { headers: { 'sec-fetch-site': 'cross-site' } })).headers.get('location');
  }

  test('the first account needs the code in the address that the server prints', async () => {
    expect(await codeOf(server.visitor().trySignUp('Early', 'a guess'))).toBe('SETUP_CODE_REQUIRED');
    expect(await visitProvider(server.visitor(), 'early')).toMatch(/^\/sorry\?error=/);
    const code = new URL(server.setupUrl!).hash.slice(1);
    admin = await server.visitor().signUp('Admin', code);
    expect((await admin.api.session.get.query()).user?.isAdmin).toBe(true);
    expect(await codeOf(server.visitor().trySignUp('Second', code))).toBe('SIGN_UP_CLOSED');
  });

  test('the provider signs in someone who was invited, then and later, and nobody else', async () => {
    expect(await visitProvider(server.visitor(), 'uninvited')).toMatch(/^\/sorry\?error=SIGN_UP_CLOSED/);
    const { token } = await admin.api.invitations.create.mutate({ role: 'viewer' });
    expect(await visitProvider(server.visitor(), 'invited', { code: token })).toBe('/library');
    const returning = server.visitor();
    expect(await visitProvider(returning, 'invited')).toBe('/library');
    expect(await returning.api.session.get.query()).toMatchObject({
      user: { email: 'invited@example.com' },
      workspaces: [{ name: "Admin's workspace", role: 'viewer' }],
    });
  });

  test("an identity token that the provider's key did not sign is refused", async () => {
    const visitor = server.visitor();
    expect(await visitProvider(visitor, 'invited&wrong_key=1')).toMatch(/^\/sorry\?error=/);
    expect((await visitor.api.session.get.query()).user).toBeNull();
  });

  test('an account with a password takes OIDC only after its holder has linked the two', async () => {
    expect(await visitProvider(server.visitor(), 'admin')).toMatch(/^\/sorry\?error=account_not_linked/);
    expect((await admin.api.session.get.query()).oidc?.linked).toBe(false);
    expect(await visitProvider(admin, 'admin', { path: 'link-social' })).toBe('/library');
    expect((await admin.api.session.get.query()).oidc?.linked).toBe(true);
    const visitor = server.visitor();
    await visitProvider(visitor, 'admin');
    expect((await visitor.api.session.get.query()).user?.isAdmin).toBe(true);
  });

  test('sign-in does not lead on to another site', async () => {
    const response = await server
      .visitor()
      .post('/api/auth/sign-in/social', { provider: 'oidc', callbackURL: 'https://other.example/' });
    expect(response.status).toBe(403);
  });

  test('a server starts while its provider is down, says so, and signs in once it is back', async () => {
    provider.setDown(true);
    await server.restart();
    const response = await server.visitor().post('/api/auth/sign-in/social', { provider: 'oidc' });
    expect([response.status, (await response.json()).message]).toEqual([503, expect.stringContaining('provider')]);
    provider.setDown(false);
    expect(await visitProvider(server.visitor(), 'invited')).toBe('/library');
  });
});
