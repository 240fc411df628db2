import type { AppRouter } from '@covenant/server/router-type';
import { QueryClient } from '@tanstack/react-query';
import { createTRPCClient, httpBatchLink } from '@trpc/client';
import { createTRPCOptionsProxy } from '@trpc/tanstack-react-query';

export const queryClient = new QueryClient({
  defaultOptions: {
    // The server is often on this very machine, where the browser's idea of "offline" means nothing.
    queries: { retry: false, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
});

// As POST, a link's token and a search's words stay out of the logs of any proxy in between.
export const api = createTRPCClient<AppRouter>({
  links: [httpBatchLink({ url: '/api/trpc', methodOverride: 'POST', maxItems: 20 })],
});

export const trpc = createTRPCOptionsProxy<AppRouter>({ client: api, queryClient });
