import {
  createRootRoute,
  createRoute,
  createRouter,
  lazyRouteComponent,
  notFound,
  redirect,
} from '@tanstack/react-router';
import { requireAccount } from '../account/require-account.ts';
import { type PaneId, paneOn } from '../document/view-store.ts';
import { draftOfContract, loadDraft } from '../drafts/load-draft.ts';
import { StartPage } from '../start/start-page.tsx';
import { Loading } from '../ui/progress.tsx';
import { MissingDraftPage, NotFoundPage, RouteErrorPage } from './error-pages.tsx';
import { RootLayout } from './root-layout.tsx';

type Search = Record<string, unknown>;

/** Reads the named parts of an address's query as text. */
function textSearch<const Key extends string>(...keys: Key[]): (search: Search) => Partial<Record<Key, string>> {
  return (search) => {
    const entries = keys.map((key) => [key, typeof search[key] === 'string' ? search[key] : undefined]);
    return Object.fromEntries(entries);
  };
}

const root = createRootRoute({ component: RootLayout });
const getParentRoute = (): typeof root => root;

const start = createRoute({ getParentRoute, path: '/', component: StartPage });

const draft = createRoute({
  getParentRoute,
  path: '/drafts/$draftId',
  validateSearch: (search: Search): { left?: PaneId; right?: PaneId; contract?: string } => ({
    ...textSearch('contract')(search),
    left: paneOn('left', search.left),
    right: paneOn('right', search.right),
  }),
  beforeLoad: async ({ params, search: { contract } }) => {
    if (await loadDraft(params.draftId)) return;
    // An address copied from a colleague names their private draft, but also the contract that it is of.
    if (contract) throw redirect({ to: '/contracts/$contractId', params: { contractId: contract }, replace: true });
    throw notFound();
  },
  component: lazyRouteComponent(() => import('../designer/designer-page.tsx')),
  notFoundComponent: MissingDraftPage,
});

const contract = createRoute({
  getParentRoute,
  path: '/contracts/$contractId',
  beforeLoad: async ({ params }) => {
    if (!(await requireAccount('to open this contract'))) throw redirect({ to: '/', replace: true });
    const draftId = await draftOfContract(params.contractId);
    throw redirect({ to: '/drafts/$draftId', params: { draftId }, replace: true });
  },
});

const contractHistory = createRoute({
  getParentRoute,
  path: '/contracts/$contractId/history',
  validateSearch: textSearch('from', 'to'),
  component: lazyRouteComponent(() => import('../library/history-route.tsx')),
});

const library = createRoute({
  getParentRoute,
  path: '/contracts',
  validateSearch: textSearch('query', 'owner', 'tag', 'field', 'show'),
  component: lazyRouteComponent(() => import('../library/library-page.tsx')),
});

const shared = createRoute({
  getParentRoute,
  path: '/s/$token',
  validateSearch: textSearch('tab'),
  component: lazyRouteComponent(() => import('../share/shared-page.tsx')),
});

const settings = createRoute({
  getParentRoute,
  path: '/settings/$section',
  component: lazyRouteComponent(() => import('../settings/settings-page.tsx')),
});

const invitation = createRoute({
  getParentRoute,
  path: '/invite/$token',
  component: lazyRouteComponent(() => import('../account/invitation-page.tsx')),
});

const setup = createRoute({
  getParentRoute,
  path: '/setup',
  component: lazyRouteComponent(() => import('../account/setup-page.tsx')),
});

const routeTree = root.addChildren([
  start,
  draft,
  contract,
  contractHistory,
  library,
  shared,
  settings,
  invitation,
  setup,
]);

export const router = createRouter({
  routeTree,
  // The default reads values as JSON, which makes a number of a search for `2024`.
  parseSearch: (query) => Object.fromEntries(new URLSearchParams(query)),
  stringifySearch: (search: Search) => {
    const given = Object.entries(search).flatMap(([key, value]) => (value ? [[key, String(value)]] : []));
    return given.length > 0 ? `?${new URLSearchParams(given)}` : '';
  },
  defaultPendingComponent: () => Loading({}),
  defaultPendingMinMs: 0,
  defaultErrorComponent: RouteErrorPage,
  defaultNotFoundComponent: NotFoundPage,
});

declare module '@tanstack/react-router' {
  interface Register {
    router: typeof router;
  }
}
