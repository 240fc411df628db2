import type { Config } from '../config.ts';

const pagePolicy = [
  "default-src 'self'",
  // WebAssembly unpacks Parquet files. It does not allow `eval`.
  "script-src 'self' 'wasm-unsafe-eval'",
  // Monaco writes style elements.
  "style-src 'self' 'unsafe-inline'",
  // The spreadsheet reader starts workers from blobs.
  "worker-src 'self' blob:",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  // The start page fetches a schema from an address that the user types.
  "connect-src 'self' http: https: data: blob:",
  "frame-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

/** For what is data and not our app. Even opened as a page, it runs nothing and has no origin. */
const dataPolicy = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'; sandbox";

type HeaderSet = Readonly<Record<string, string>>;

export function securityHeaders({ publicUrl }: Config): { readonly page: HeaderSet; readonly data: HeaderSet } {
  const secure = publicUrl?.startsWith('https:') ?? false;
  const always = {
    'x-content-type-options': 'nosniff',
    'cross-origin-resource-policy': 'same-origin',
    ...(secure && { 'strict-transport-security': 'max-age=31536000' }),
  };
  return {
    page: {
      ...always,
      'content-security-policy': pagePolicy,
      'x-frame-options': 'DENY',
      // The address of a shared page is a secret.
      'referrer-policy': 'same-origin',
      // Browsers log an error for this one over plain http.
      ...(secure && { 'cross-origin-opener-policy': 'same-origin' }),
    },
    data: { ...always, 'content-security-policy': dataPolicy, 'cache-control': 'no-store' },
  };
}
