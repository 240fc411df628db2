import { fromPointer, isJsonObject, toPointer } from '../json.ts';
import { nearest } from '../nearest.ts';
import type { Finding } from '../problem.ts';
import type { Location } from './location.ts';
import type { Registry } from './registry.ts';
import { splitReference } from './uri.ts';

/** The fragment that was probably meant: each step that leads nowhere is replaced by a close one. */
function intendedFragment(root: Location, fragment: string): string | undefined {
  if (!fragment.startsWith('/')) {
    const section = ['$defs', 'definitions'].find((key) => root.at([key, fragment]));
    return section ? toPointer([section, fragment]) : nearest(fragment, root.resource.anchors.keys());
  }
  const written = fromPointer(fragment);
  // In an envelope it is natural, but wrong, to start from the top of the file.
  const steps = written[0] === 'schema' && !root.at(['schema']) ? written.slice(1) : written;
  const meant: string[] = [];
  for (const step of steps) {
    const parent = root.at(meant);
    const keys = isJsonObject(parent?.value) ? Object.keys(parent.value) : [];
    const twin = { $defs: 'definitions', definitions: '$defs' }[step];
    const found = parent?.at([step]) ? step : (keys.find((key) => key === twin) ?? nearest(step, keys));
    if (found === undefined) return undefined;
    meant.push(found);
  }
  return toPointer(meant);
}

/** Why a reference leads nowhere, with a fix where one is obvious. */
export function danglingReference(registry: Registry, from: Location, keyword: string, reference: string): Finding {
  const place = {
    severity: 'error',
    code: 'dangling_reference',
    path: [...from.path, keyword],
    file: from.source.file,
  } as const;
  const [document, fragment] = splitReference(reference);
  const root = registry.findDocument(document, from);
  // A published schema may name another on the web. It is legal, so it loads, but nothing passes there.
  if (!root && /^https?:/i.test(document)) {
    const msg = `The schema at ${document} was not given with the contract and is never fetched, so every value here is refused. Copy it into $defs.`;
    return { ...place, severity: 'warning', msg };
  }
  if (!root) {
    const advice = document.startsWith('contract:')
      ? 'No saved contract with that name and version is at hand.'
      : 'That document was not given with the contract.';
    return { ...place, msg: `The reference "${reference}" leads nowhere. ${advice}` };
  }
  const intended = intendedFragment(root, fragment);
  if (intended === undefined || intended === fragment) {
    return { ...place, msg: `The reference "${reference}" does not lead to a schema.` };
  }
  const value = `${document}#${intended}`;
  return {
    ...place,
    msg: `The reference "${reference}" leads nowhere. Did you mean "${value}"?`,
    ...(place.file === undefined && {
      fix: { title: `Change to ${value}`, edits: [{ op: 'set', path: place.path, value }] },
    }),
  };
}
