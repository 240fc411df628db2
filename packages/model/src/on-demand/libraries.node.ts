import { createRequire } from 'node:module';
import type * as Libraries from './libraries.ts';

// Most contracts need few of these libraries, and loading them all takes several times as long as starting Node.
// `require` can put that off until first use without making validation asynchronous.
const load = createRequire(import.meta.url);

function onDemand<T>(name: string): () => T {
  let library: T | undefined;
  return () => (library ??= load(name) as T);
}

export const loadCel: typeof Libraries.loadCel = onDemand('@bufbuild/cel');
export const loadCelExtensions: typeof Libraries.loadCelExtensions = onDemand('@bufbuild/cel/ext');
export const loadFormatChecks: typeof Libraries.loadFormatChecks = onDemand('typebox/format');
export const loadRe2: typeof Libraries.loadRe2 = onDemand('re2js');
export const loadRegexParser: typeof Libraries.loadRegexParser = onDemand('@eslint-community/regexpp');
