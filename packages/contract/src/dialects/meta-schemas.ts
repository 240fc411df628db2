import { Meta } from 'typebox/schema';
import type { Dialect } from '../contract.ts';
import type { JsonObject } from '../json.ts';
import { dialects } from './keywords.ts';

export const dialectUris = {
  'draft-04': 'http://json-schema.org/draft-04/schema#',
  'draft-06': 'http://json-schema.org/draft-06/schema#',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
  '2019-09': 'https://json-schema.org/draft/2019-09/schema',
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
} as const satisfies Record<Dialect, string>;

/** The official meta-schema as one document, with its vocabularies embedded under their own `$id`. */
export function metaSchemaOf(dialect: Dialect): JsonObject {
  return Meta[dialectUris[dialect]] as JsonObject;
}

function withoutSchemeAndFragment(uri: string): string {
  return uri.replace(/^https?:\/\/|#$/g, '');
}

/** Real files mix up `http` and `https` and drop or add the `#`. */
export function dialectOfUri(uri: string): Dialect | undefined {
  const wanted = withoutSchemeAndFragment(uri);
  return dialects.find((dialect) => withoutSchemeAndFragment(dialectUris[dialect]) === wanted);
}

/** The dialect whose bundled meta-schema holds the document at this address. */
export function dialectPublishing(uri: string): Dialect | undefined {
  return dialectOfUri(uri.replace(/\/meta\/[a-z-]+$/, '/schema'));
}
