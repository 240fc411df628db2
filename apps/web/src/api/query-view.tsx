import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import { errorMessage } from './error-message.ts';

interface QueryViewProps<Data> {
  readonly query: { readonly data: Data | undefined; readonly error: unknown; refetch(): unknown };
  readonly children: (data: Data) => ReactNode;
}

/** A query's data once it is there; until then its wait or its failure. */
export function QueryView<Data>({ query, children }: QueryViewProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Loading />;
  const retry = (
    <Button size="sm" onClick={() => query.refetch()}>
      Try again
    </Button>
  );
  return (
    <Notice tone="bad" action={retry} className="mx-auto my-3 w-full max-w-xl">
      {errorMessage(query.error)}
    </Notice>
  );
}
