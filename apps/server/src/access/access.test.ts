import { eq } from 'drizzle-orm';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { members, shares, tokens } from '../database/schema.ts';
import { createApp, registerRoutes } from '../http/app.ts';
import { router } from '../router.ts';
import { databaseKinds } from '../testing/databases.ts';
import { contractText, useServer } from '../testing/test-server.ts';
import { refusalOf, type Visitor } from '../testing/visitor.ts';

const everyone = [
  'stranger',
  'link holder',
  'outsider',
  "outsider's token",
  'viewer',
  'read-only token',
  'token',
  'editor',
  'owner',
] as const;
type Who = (typeof everyone)[number];

// The owner is also the server's administrator, and the outsider owns another workspace.
const owner: Who[] = ['owner'];
const writers: Who[] = ['token', 'editor', 'owner'];
const inPerson: Who[] = ['viewer', 'editor', 'owner'];
const readers: Who[] = ['read-only token', 'token', ...inPerson];
const people: Who[] = ['outsider', ...inPerson];

// The link holder offers the link's token as an API token, which is refused even where none is needed.
const allButMisusedLink = everyone.filter((who) => who !== 'link holder');

const secretWord = 'Confidential';
const text = contractText(secretWord);

describe.each(databaseKinds)('access on %s', (kind) => {
  const server = useServer(kind);
  const as = {} as Record<Who, Visitor>;
  let workspace: string;
  let contract: string;
  let link: string;
  let bystander: string;
  let count = 0;

  beforeAll(async () => {
    as.owner = await server.visitor().signUp('Owner');
    await as.owner.api.admin.setSignUp.mutate({ open: true });
    as.editor = await as.owner.invite('Editor', 'editor');
    as.viewer = await as.owner.invite('Viewer', 'viewer');
    as.outsider = await server.visitor().signUp('Outsider');
    as.token = await as.editor.withToken();
    as['read-only token'] = await as.editor.withToken(true);
    as["outsider's token"] = await as.outsider.withToken();
    as.stranger = server.visitor();
    bystander = (await (await as.owner.invite('Bystander', 'viewer')).api.session.get.query()).user!.id;
    ({ id: contract, workspace } = (await as.owner.api.contracts.create.mutate({ text })).contract);
    link = (await as.owner.api.shares.create.mutate({ contract })).token;
    as['link holder'] = server.visitor({ authorization: `Bearer ${link}` });
  });

  async function join(userId: string) {
    await server.services.db
      .insert(members)
      .values({ workspaceId: workspace, userId, role: 'viewer' })
      .onConflictDoNothing();
    return userId;
  }

  /** A workspace that can be left or joined without changing who is in the main one. */
  async function sideWorkspace() {
    const { id } = await as.owner.api.workspaces.create.mutate({ name: 'Side' });
    for (const [who, role] of [
      ['viewer', 'viewer'],
      ['editor', 'owner'],
    ] as const) {
      const userId = (await as[who].api.session.get.query()).user!.id;
      await server.services.db.insert(members).values({ workspaceId: id, userId, role });
    }
    return id;
  }

  const invitation = async (to = workspace) =>
    as.owner.api.invitations.create.mutate({ workspace: to, role: 'viewer' });
  const another = async () => (await as.owner.api.contracts.create.mutate({ text })).contract.id;
  const version = '1.0.0';

  /** Who may call each procedure, and an input with which the call succeeds for them. */
  const procedures: Record<string, [readonly Who[], () => unknown]> = {
    'session.get': [allButMisusedLink, () => undefined],
    'contracts.list': [readers, () => ({ workspace })],
    'contracts.get': [readers, () => ({ contract })],
    'contracts.create': [writers, () => ({ workspace, text })],
    'contracts.publish': [writers, () => ({ workspace, text, slug: `published-${++count}` })],
    'contracts.setPolicy': [writers, () => ({ contract, policy: 'backward' })],
    'contracts.archive': [writers, async () => ({ contract: await another() })],
    'contracts.restore': [writers, () => ({ contract })],
    'contracts.usedBy': [readers, () => ({ contract })],
    'versions.list': [readers, () => ({ contract })],
    'versions.get': [readers, () => ({ contract, version })],
    'versions.save': [writers, () => ({ contract, text, base: version })],
    'versions.deprecate': [writers, () => ({ contract, version, deprecated: false })],
    'versions.diff': [readers, () => ({ contract, from: version, to: version })],
    'versions.export': [readers, () => ({ contract, version, target: 'markdown' })],
    'versions.validate': [readers, () => ({ contract, version, records: [{}] })],
    'references.resolve': [readers, () => ({ workspace, uris: ['contract:confidential@1.0.0'] })],
    'drafts.list': [people, () => ({})],
    'drafts.get': [people, () => ({ id: 'none' })],
    'drafts.save': [inPerson, () => ({ id: `draft-${++count}`, revision: 0, name: 'Draft', text, contract })],
    'drafts.delete': [people, () => ({ id: 'none' })],
    'shares.list': [writers, () => ({ contract })],
    'shares.create': [writers, () => ({ contract })],
    'shares.revoke': [
      writers,
      async () => ({ contract, id: (await as.owner.api.shares.create.mutate({ contract })).id }),
    ],
    'shares.open': [allButMisusedLink, () => ({ token: link })],
    'comments.list': [inPerson, () => ({ contract })],
    'comments.add': [inPerson, () => ({ contract, field: 'sku', body: 'Why text?' })],
    'comments.resolve': [
      inPerson,
      async () => ({ contract, id: (await as.owner.api.comments.add.mutate({ contract, field: '', body: 'Hm' })).id }),
    ],
    'activity.list': [inPerson, () => ({ workspace })],
    'workspaces.create': [people, () => ({ name: 'Another' })],
    'workspaces.rename': [owner, () => ({ workspace, name: 'Renamed' })],
    'workspaces.leave': [inPerson, async () => ({ workspace: await sideWorkspace() })],
    'members.list': [inPerson, () => ({ workspace })],
    'members.setRole': [owner, async () => ({ workspace, user: await join(bystander), role: 'editor' })],
    'members.remove': [owner, async () => ({ workspace, user: await join(bystander) })],
    'invitations.list': [owner, () => ({ workspace })],
    'invitations.create': [owner, () => ({ workspace, role: 'viewer' })],
    'invitations.revoke': [owner, async () => ({ workspace, id: (await invitation()).id })],
    'invitations.preview': [allButMisusedLink, async () => ({ token: (await invitation()).token })],
    'invitations.accept': [people, async () => ({ token: (await invitation(await sideWorkspace())).token })],
    'tokens.list': [inPerson, () => ({ workspace })],
    'tokens.create': [['editor', 'owner'], () => ({ workspace, name: 'Writes', readOnly: false })],
    'tokens.revoke': [['editor', 'owner'], async () => ({ workspace, id: (await as.editor.withToken()).id })],
    'admin.overview': [owner, () => undefined],
    'admin.setSignUp': [owner, () => ({ open: true })],
  };

  const api = '/api/v1/contracts';
  /** The same for each route that is not tRPC's or better-auth's: a path, and a body to post. */
  const routes: Record<string, [readonly Who[], () => [string, object?]]> = {
    [`GET ${api}`]: [readers, () => [`${api}?workspace=${workspace}`]],
    [`POST ${api}`]: [writers, () => [api, { workspace, text, slug: `published-${++count}` }]],
    [`GET ${api}/:contract`]: [readers, () => [`${api}/confidential`]],
    [`GET ${api}/:contract/used-by`]: [readers, () => [`${api}/${contract}/used-by`]],
    [`POST ${api}/:contract/diff`]: [readers, () => [`${api}/${contract}/diff`, { text }]],
    [`GET ${api}/:contract/versions`]: [readers, () => [`${api}/${contract}/versions`]],
    [`GET ${api}/:contract/versions/:version`]: [readers, () => [`${api}/${contract}/versions/latest`]],
    [`GET ${api}/:contract/versions/:version/export/:target`]: [
      readers,
      () => [`${api}/${contract}/versions/latest/export/markdown`],
    ],
    [`POST ${api}/:contract/versions/:version/validate`]: [
      readers,
      () => [`${api}/${contract}/versions/latest/validate`, { records: [] }],
    ],
    'GET /api/v1/openapi.json': [everyone, () => ['/api/v1/openapi.json']],
    'GET /s/:token/:file': [everyone, () => [`/s/${link}/contract.yaml`]],
    'GET /livez': [everyone, () => ['/livez']],
    'GET /healthz': [everyone, () => ['/healthz']],
    'GET /readyz': [everyone, () => ['/readyz']],
    'POST /api/auth/update-user': [people, () => ['/api/auth/update-user', { name: 'Renamed' }]],
  };
  /** These tell callers apart by what they send, not by who they are. Their own tests cover them. */
  const otherRoutes = [
    ...['sign-up/email', 'sign-in/email', 'sign-in/social', 'link-social', 'change-password', 'sign-out'].map(
      (path) => `POST /api/auth/${path}`,
    ),
    'GET /api/auth/callback/oidc',
    'GET /api/trpc/:procedures',
    'POST /api/trpc/:procedures',
    'GET /*',
  ];

  async function whoGetsThrough(send: (who: Who) => Promise<Response>) {
    const through: Who[] = [];
    for (const who of everyone) {
      const response = await send(who);
      const body = await response.text();
      if ([401, 403, 404].includes(response.status)) expect(body, who).not.toContain(secretWord);
      else {
        expect(response.status, `${who}: ${body}`).toBe(200);
        through.push(who);
      }
    }
    return through.sort();
  }

  test('every procedure and every route is in the tables of this test', async () => {
    expect(Object.keys(router._def.procedures).sort()).toEqual(Object.keys(procedures).sort());
    const app = createApp(server.services.config, { write() {} });
    const registered: string[] = [];
    app.addHook('onRoute', ({ method, url }) => {
      registered.push(
        ...[method]
          .flat()
          .filter((name) => name !== 'HEAD')
          .map((name) => `${name} ${url}`),
      );
    });
    await registerRoutes(app, server.services);
    await app.close();
    expect(registered.sort()).toEqual([...Object.keys(routes), ...otherRoutes].sort());
  });

  test.each(Object.keys(procedures))('%s serves those it should and nobody else', async (name) => {
    const [allowed, inputFor] = procedures[name]!;
    const through = await whoGetsThrough(async (who) => as[who].post(`/api/trpc/${name}`, (await inputFor()) ?? {}));
    expect(through).toEqual([...allowed].sort());
  });

  test.each(Object.keys(routes))('%s serves those it should and nobody else', async (name) => {
    const [allowed, requestFor] = routes[name]!;
    const through = await whoGetsThrough((who) => {
      const [path, body] = requestFor();
      return body ? as[who].post(path, body) : as[who].fetch(path);
    });
    expect(through).toEqual([...allowed].sort());
  });

  test("the id of someone else's link, comment, token or invitation is not found under one's own contract", async () => {
    const { api: outsider } = as.outsider;
    const own = (await outsider.contracts.create.mutate({ text: contractText('Own') })).contract.id;
    const share = await as.owner.api.shares.create.mutate({ contract });
    const comment = await as.owner.api.comments.add.mutate({ contract, field: '', body: 'Open' });
    const calls = [
      outsider.shares.revoke.mutate({ contract: own, id: share.id }),
      outsider.comments.resolve.mutate({ contract: own, id: comment.id }),
      outsider.activity.list.query({ contract }),
    ].map(refusalOf);
    calls.push(refusalOf(outsider.tokens.revoke.mutate({ id: (await as.owner.withToken()).id })));
    calls.push(refusalOf(outsider.invitations.revoke.mutate({ id: (await invitation()).id })));
    expect((await Promise.all(calls)).map(({ code }) => code)).toEqual(Array(5).fill('NOT_FOUND'));
    expect((await as.stranger.api.shares.open.query({ token: share.token })).name).toBe(secretWord);
    expect(
      (await as.owner.api.comments.list.query({ contract })).find(({ id }) => id === comment.id)?.resolvedAt,
    ).toBeNull();
  });

  test('a reference does not reach into another workspace, by slug or by id', async () => {
    const { schemas, missing } = await as.outsider.api.references.resolve.query({
      uris: ['contract:confidential', `contract:${contract}`],
    });
    expect(schemas).toEqual({});
    expect(missing).toHaveLength(2);
  });

  test('a token stays in its workspace although its maker is in others', async () => {
    const side = await sideWorkspace();
    const elsewhere = (await as.editor.api.contracts.create.mutate({ workspace: side, text })).contract.id;
    expect((await refusalOf(as.token.api.contracts.get.query({ contract: elsewhere }))).code).toBe('NOT_FOUND');
    expect((await as.token.api.session.get.query()).workspaces.map(({ id }) => id)).toEqual([workspace]);
  });

  test("drafts are their writer's alone", async () => {
    await as.editor.api.drafts.save.mutate({ id: 'mine', revision: 0, name: 'Mine', text, contract });
    await as.owner.api.drafts.delete.mutate({ id: 'mine' });
    expect(await as.owner.api.drafts.get.query({ id: 'mine' })).toBeNull();
    expect((await as.editor.api.drafts.get.query({ id: 'mine' }))?.text).toBe(text);
  });

  test('a revoked or expired token stops at the next request', async () => {
    const [revoked, expired] = [await as.editor.withToken(), await as.editor.withToken()];
    const validate = async (visitor: Visitor) =>
      (await visitor.post(`${api}/${contract}/versions/latest/validate`, { records: [] })).status;
    // Twice, since a token's first use is recorded and only later ones are answered from memory.
    for (const visitor of [revoked, expired, revoked, expired]) expect(await validate(visitor)).toBe(200);
    await as.editor.api.tokens.revoke.mutate({ id: revoked.id });
    await server.services.db
      .update(tokens)
      .set({ expiresAt: new Date(1) })
      .where(eq(tokens.id, expired.id));
    expect(
      await Promise.all([validate(revoked), validate(as.token), validate(expired), validate(as.stranger)]),
    ).toEqual([401, 200, 401, 401]);
  });

  test('a token that is in steady use stops when its time is up, and meets each new version at once', async () => {
    const pipeline = await as.editor.withToken();
    const busy = await another();
    const validate = async () =>
      (await pipeline.post(`${api}/${busy}/versions/latest/validate`, { records: [] })).json();
    const expiresAt = new Date(Date.now() + 3_600_000);
    await server.services.db.update(tokens).set({ expiresAt }).where(eq(tokens.id, pipeline.id));
    for (let turn = 0; turn < 3; turn++) expect((await validate()).version).toBe('1.0.0');
    await as.owner.api.versions.save.mutate({ contract: busy, base: version, text: `${text}# newer` });
    expect((await validate()).version).toBe('1.0.1');

    // The embedded database takes its time from this process; PostgreSQL is asked on each request.
    if (kind !== 'embedded') return;
    vi.useFakeTimers({ toFake: ['Date'], now: expiresAt.getTime() + 1000 });
    expect((await validate().finally(vi.useRealTimers)).code).toBe('UNAUTHORIZED');
  });

  test('a revoked or expired link stops at the next request, also for a copy that is cached', async () => {
    const revoked = await as.owner.api.shares.create.mutate({ contract });
    const expired = await as.owner.api.shares.create.mutate({ contract, expiresAt: '2999-01-01T00:00:00Z' });
    const etag = (await as.stranger.fetch(`${expired.path}/contract.yaml`)).headers.get('etag')!;
    await as.owner.api.shares.revoke.mutate({ contract, id: revoked.id });
    await server.services.db
      .update(shares)
      .set({ expiresAt: new Date(1) })
      .where(eq(shares.id, expired.id));
    for (const { id, token, path } of [revoked, expired]) {
      expect((await refusalOf(as.stranger.api.shares.open.query({ token }))).code).toBe('NOT_FOUND');
      expect((await as.stranger.fetch(`${path}/contract.yaml`, { headers: { 'if-none-match': etag } })).status).toBe(
        404,
      );
      expect((await as.owner.api.shares.list.query({ contract })).find((share) => share.id === id)?.active).toBe(false);
    }
  });

  test('a token loses what its maker loses', async () => {
    const leaver = await as.owner.invite('Leaver', 'editor');
    const token = await leaver.withToken();
    const user = (await leaver.api.session.get.query()).user!.id;
    await as.owner.api.members.setRole.mutate({ workspace, user, role: 'viewer' });
    expect((await refusalOf(token.api.contracts.create.mutate({ text }))).code).toBe('FORBIDDEN');
    await as.owner.api.members.remove.mutate({ workspace, user });
    expect((await refusalOf(token.api.contracts.get.query({ contract }))).code).toBe('UNAUTHORIZED');
    expect((await refusalOf(leaver.api.contracts.get.query({ contract }))).code).toBe('NOT_FOUND');
  });

  test('the log has a line for each change and refusal, and no token, cookie, password or contract', () => {
    const log = server.logs.join('');
    expect(server.logs.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ route: '/s/:token/:file', status: 404 }),
    );
    expect(log).toContain('"procedures":"shares.open"');
    for (const secret of [link, 'cov_', 'correct horse', secretWord, ...as.owner.cookies.values()])
      expect(log).not.toContain(secret);
  });
});
