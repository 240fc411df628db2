import { currentWorkspace, loadSession } from '../account/use-account.ts';
import { api } from '../api/client.ts';
import { errorMessage } from '../api/error-message.ts';
import { useDocument } from './document-store.ts';

interface Refusal {
  readonly uri: string;
  readonly msg: string;
}

/** Adds the texts behind `contract:` references to the document, and says why any cannot be had. */
export async function fetchReferences(wanted: readonly string[], signal: AbortSignal): Promise<readonly Refusal[]> {
  const { schemas, base, readOnly } = useDocument.getState();
  const uris = wanted.filter((uri) => !Object.hasOwn(schemas, uri));
  if (uris.length === 0 || readOnly) return [];
  try {
    const session = await loadSession();
    if (!session.user) return uris.map((uri) => ({ uri, msg: `Sign in to use ${uri}, which is a saved contract.` }));
    const workspace = base?.workspaceId ?? currentWorkspace(session)?.id;
    const found = await api.references.resolve.query({ workspace, uris });
    if (!signal.aborted && uris.some((uri) => Object.hasOwn(found.schemas, uri))) {
      useDocument.setState({ schemas: { ...schemas, ...found.schemas } });
    }
    return found.missing;
  } catch (error) {
    return uris.map((uri) => ({ uri, msg: `${uri} could not be fetched. ${errorMessage(error)}` }));
  }
}
