import './theme/styles.css';
import './theme/theme-store.ts';
import { QueryClientProvider } from '@tanstack/react-query';
import { RouterProvider } from '@tanstack/react-router';
import { Tooltip } from 'radix-ui';
import { createRoot } from 'react-dom/client';
import { queryClient } from './api/client.ts';
import { router } from './app/router.ts';
import { followDocument } from './worker/follow-document.ts';

followDocument();

// A file dropped beside its target would otherwise take the place of the page.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
}

createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <RouterProvider router={router} />
    </Tooltip.Provider>
  </QueryClientProvider>,
);
