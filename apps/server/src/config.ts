import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';

function wholeNumber(least: number, most: number): z.ZodType<number, string> {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.string().regex(/^\d+$/, error).transform(Number).pipe(z.number().min(least, error).max(most, error));
}

function oneOf<const Choice extends string>(...choices: [Choice, ...Choice[]]): z.ZodType<Choice> {
  return z.enum(choices, `must be one of ${choices.join(', ')}`);
}

const webAddress = z.url({ protocol: /^https?$/, error: 'must be an http or https address', abort: true });
const origin = webAddress
  .refine((text) => new URL(text).pathname === '/', 'must be an address without a path')
  .transform((text) => new URL(text).origin);
const list = z.string().transform((text) => text.split(',').map((item) => item.trim()));
const folder = z.string().transform((text) => resolve(text));

const schema = z.object({
  host: z.string().default('127.0.0.1'),
  port: wholeNumber(0, 65_535).default(3000),
  dataFolder: folder.prefault('.covenant/data'),
  databaseUrl: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgres://')
    .optional(),
  publicUrl: origin.optional(),
  trustedOrigins: list.pipe(z.array(origin)).default([]),
  trustedProxies: list
    .pipe(z.array(z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], 'must list IP addresses or ranges')))
    .default([]),
  secret: z.string().min(32, 'must have 32 characters or more').optional(),
  setupCode: z.string().min(12, 'must have 12 characters or more').optional(),
  signUp: oneOf('open', 'closed').optional(),
  oidcIssuer: webAddress.optional(),
  oidcClientId: z.string().optional(),
  oidcClientSecret: z.string().optional(),
  oidcName: z.string().default('single sign-on'),
  oidcSignUp: oneOf('open', 'invited').default('invited'),
  signInLimit: wholeNumber(0, 1_000_000).default(10),
  publicLimit: wholeNumber(0, 1_000_000).default(300),
  threads: wholeNumber(2, 64).default(4),
  contractDeadlineMs: wholeNumber(100, 600_000).default(10_000),
  validateDeadlineMs: wholeNumber(100, 600_000).default(2000),
  logLevel: oneOf('debug', 'info', 'warn', 'error', 'silent').default('info'),
  webRoot: folder.prefault(fileURLToPath(new URL('./web/', import.meta.url))),
});

export type Config = Readonly<z.output<typeof schema>>;
type Setting = keyof Config;

export const variables: Readonly<Record<Setting, string>> = {
  host: 'COVENANT_HOST',
  port: 'COVENANT_PORT',
  dataFolder: 'COVENANT_DATA',
  databaseUrl: 'DATABASE_URL',
  publicUrl: 'COVENANT_PUBLIC_URL',
  trustedOrigins: 'COVENANT_TRUSTED_ORIGINS',
  trustedProxies: 'COVENANT_TRUSTED_PROXIES',
  secret: 'COVENANT_SECRET',
  setupCode: 'COVENANT_SETUP_CODE',
  signUp: 'COVENANT_SIGN_UP',
  oidcIssuer: 'COVENANT_OIDC_ISSUER',
  oidcClientId: 'COVENANT_OIDC_CLIENT_ID',
  oidcClientSecret: 'COVENANT_OIDC_CLIENT_SECRET',
  oidcName: 'COVENANT_OIDC_NAME',
  oidcSignUp: 'COVENANT_OIDC_SIGN_UP',
  signInLimit: 'COVENANT_SIGN_IN_LIMIT',
  publicLimit: 'COVENANT_PUBLIC_LIMIT',
  threads: 'COVENANT_THREADS',
  contractDeadlineMs: 'COVENANT_CONTRACT_DEADLINE_MS',
  validateDeadlineMs: 'COVENANT_VALIDATE_DEADLINE_MS',
  logLevel: 'COVENANT_LOG_LEVEL',
  webRoot: 'COVENANT_WEB_ROOT',
};

export interface Flags {
  readonly host?: string | undefined;
  readonly port?: string | undefined;
  readonly data?: string | undefined;
}

const flagOf: Partial<Record<Setting, keyof Flags>> = { host: 'host', port: 'port', dataFolder: 'data' };

/** The one reader of the environment. A flag wins over its variable, and an empty variable counts as unset. */
export function readConfig(environment: Readonly<Record<string, string | undefined>>, flags: Flags = {}): Config {
  const values: Record<string, string | undefined> = {};
  const sources: Record<string, string> = {};
  for (const [setting, variable] of Object.entries(variables)) {
    const flag = flagOf[setting as Setting];
    const given = flag && flags[flag];
    values[setting] = given || environment[variable]?.trim() || undefined;
    sources[setting] = given ? `--${flag}` : variable;
  }
  const { data: config, error } = schema.safeParse(values);
  // The value is left out of the message, since several settings are secrets.
  if (error)
    throw new Error(error.issues.map(({ path, message }) => `${sources[String(path[0])]} ${message}.`).join('\n'));

  const forOidc = ['oidcIssuer', 'oidcClientId', 'publicUrl'] as const;
  const missing = forOidc.filter((setting) => !config[setting]).map((setting) => variables[setting]);
  if ((config.oidcIssuer || config.oidcClientId) && missing.length > 0) {
    throw new Error(`OIDC sign-in also needs ${missing.join(' and ')}.`);
  }
  return config;
}
