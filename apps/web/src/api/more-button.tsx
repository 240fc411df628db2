import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { errorMessage } from './error-message.ts';

interface Paged {
  readonly hasNextPage: boolean;
  readonly isFetchingNextPage: boolean;
  readonly isFetchNextPageError: boolean;
  readonly error: unknown;
  fetchNextPage(): unknown;
}

export const byCursor = { getNextPageParam: <Cursor,>(page: { nextCursor: Cursor }): Cursor => page.nextCursor };

export function MoreButton({ query }: { readonly query: Paged }): ReactNode {
  if (!query.hasNextPage) return null;
  return (
    <div className="mt-3 flex flex-col items-center gap-2">
      {query.isFetchNextPageError && (
        <p role="alert" className="text-bad">
          {errorMessage(query.error)}
        </p>
      )}
      <Button busy={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
        Show more
      </Button>
    </div>
  );
}
