import { createHash, generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import Fastify from 'fastify';

const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const otherKey = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;

function signedToken(claims: object, key: typeof privateKey) {
  const parts = [{ alg: 'ES256', kid: 'one' }, claims].map((part) =>
    Buffer.from(JSON.stringify(part)).toString('base64url'),
  );
  const signature = sign('sha256', Buffer.from(parts.join('.')), { key, dsaEncoding: 'ieee-p1363' });
  return [...parts, signature.toString('base64url')].join('.');
}

/** The code flow of OpenID Connect Core 1.0 with PKCE, signing in whoever `login_hint` names. */
export async function startOidcProvider(clientId: string, clientSecret: string) {
  const app = Fastify();
  const requests = new Map<string, Record<string, string>>();
  let isDown = false;
  app.addHook('onRequest', async (_, reply) => (isDown ? reply.code(503).send() : undefined));
  app.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, (_, body, done) =>
    done(null, Object.fromEntries(new URLSearchParams(String(body)))),
  );
  app.get('/.well-known/openid-configuration', () => ({
    issuer,
    authorization_endpoint: `${issuer}/authorize`,
    token_endpoint: `${issuer}/token`,
    jwks_uri: `${issuer}/keys`,
    id_token_signing_alg_values_supported: ['ES256'],
  }));
  app.get('/keys', () => ({ keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'one', alg: 'ES256' }] }));
  app.get<{ Querystring: Record<string, string> }>('/authorize', ({ query }, reply) => {
    const code = randomUUID();
    requests.set(code, query);
    return reply.redirect(`${query.redirect_uri}?${new URLSearchParams({ code, state: String(query.state) })}`);
  });
  app.post<{ Body: Record<string, string> }>('/token', ({ body }, reply) => {
    const request = requests.get(String(body.code));
    const challenge = createHash('sha256').update(String(body.code_verifier)).digest('base64url');
    if (request?.code_challenge !== challenge || body.client_secret !== clientSecret) {
      return reply.code(400).send({ error: 'invalid_grant' });
    }
    const now = Math.floor(Date.now() / 1000);
    const { login_hint: name, nonce, wrong_key } = request;
    const claims = {
      iss: issuer,
      aud: clientId,
      iat: now,
      exp: now + 600,
      nonce,
      sub: name,
      name,
      email: `${name}@example.com`,
      email_verified: true,
    };
    return {
      token_type: 'Bearer',
      access_token: randomUUID(),
      id_token: signedToken(claims, wrong_key ? otherKey : privateKey),
    };
  });
  const issuer: string = await app.listen({ host: '127.0.0.1', port: 0 });
  function setDown(down: boolean) {
    isDown = down;
  }
  return { issuer, setDown, close: () => app.close() };
}
