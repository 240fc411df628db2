import type { RouterOutputs } from '@covenant/server/router-type';
import { useQuery } from '@tanstack/react-query';
import { Link, useNavigate, useParams, useSearch } from '@tanstack/react-router';
import { CopyPlus, Download, Link2Off, PencilRuler } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useState } from 'react';
import { trpc } from '../api/client.ts';
import { errorCode, errorMessage } from '../api/error-message.ts';
import { QueryView } from '../api/query-view.tsx';
import { Page } from '../app/page.tsx';
import { Comments } from '../comments/comments.tsx';
import { DataDrop } from '../designer/data-drop.tsx';
import { makeCopy } from '../designer/designer-commands.ts';
import { ModelPicker } from '../designer/model-picker.tsx';
import { OpenDialog } from '../designer/open-dialog.tsx';
import { Pane } from '../designer/pane.tsx';
import { openDocument } from '../document/document-store.ts';
import { openDialog } from '../document/view-store.ts';
import { Changelog } from '../history/changelog.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Notice } from '../ui/notice.tsx';
import { RelativeTime } from '../ui/relative-time.tsx';
import { TabList, TabPanel, Tabs } from '../ui/tabs.tsx';
import { RawUrls } from './raw-urls.tsx';

type Shared = RouterOutputs['shares']['open'];

const from = '/s/$token';
const panes = [
  { value: 'docs', label: 'Docs' },
  { value: 'form', label: 'Form' },
  { value: 'test-data', label: 'Test a file' },
] as const;

export default function SharedPage(): ReactNode {
  const { token } = useParams({ from });
  // A version that arrived unasked would clear the visitor's form and file.
  const query = useQuery(trpc.shares.open.queryOptions({ token }, { refetchOnWindowFocus: false, gcTime: 0 }));
  return (
    <Page title={query.data?.name ?? 'Shared contract'} trail={null} className="bg-surface">
      {errorCode(query.error) === 'NOT_FOUND' ? (
        <EmptyState icon={Link2Off} title={<h1>This link does not work</h1>}>
          {errorMessage(query.error)}
        </EmptyState>
      ) : (
        <QueryView query={query}>{(shared) => <SharedContract shared={shared} token={token} />}</QueryView>
      )}
    </Page>
  );
}

interface SharedProps {
  readonly shared: Shared;
  readonly token: string;
}

function SharedContract({ shared, token }: SharedProps): ReactNode {
  const { text, schemas, member, version } = shared;
  const navigate = useNavigate({ from });
  const tabs = [
    ...panes,
    { value: 'changelog', label: 'Changelog' },
    ...(member ? [{ value: 'comments', label: 'Comments' }] : []),
  ];
  const { tab: asked } = useSearch({ from });
  const tab = tabs.find(({ value }) => value === asked)?.value ?? 'docs';

  function show(next: string): void {
    void navigate({ search: { tab: next }, replace: true });
  }

  // The panes wait, since until now the document may have been one of the visitor's own drafts.
  const [opened, setOpened] = useState<string>();
  useLayoutEffect(() => {
    openDocument({ text, schemas, readOnly: true });
    setOpened(text);
  }, [text, schemas]);
  if (opened !== text) return null;

  return (
    <DataDrop
      onDropped={() => show('test-data')}
      className="mx-auto flex min-h-120 w-full max-w-6xl flex-1 flex-col sm:px-4 sm:pb-4"
    >
      <Heading shared={shared} token={token} />
      <Tabs value={tab} onValueChange={show} className="overflow-hidden border-t sm:rounded-xl sm:border">
        <TabList label="Views of the contract" tabs={tabs}>
          <div className="flex max-sm:hidden">
            <ModelPicker />
          </div>
        </TabList>
        {panes.map(({ value }) => (
          <Pane key={value} id={value} visible={value === tab} />
        ))}
        <TabPanel value="changelog" tabIndex={0} className="overflow-y-auto">
          <Changelog versions={shared.changelog} />
        </TabPanel>
        {member && (
          <TabPanel value="comments" className="mx-auto w-full max-w-2xl">
            <Comments contractId={member.contract} version={version} />
          </TabPanel>
        )}
      </Tabs>
      <OpenDialog />
    </DataDrop>
  );
}

function Heading({ shared, token }: SharedProps): ReactNode {
  const { name, version, createdAt, followsLatest, expiresAt, deprecated, member } = shared;
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-3 py-4 max-sm:px-4">
      <div className="min-w-0 flex-1 basis-64">
        <div className="flex items-center gap-2">
          <h1 className="truncate font-semibold text-xl tracking-tight">{name}</h1>
          <Badge tone="accent">{version}</Badge>
        </div>
        <p className="text-faint text-xs">
          {followsLatest ? 'The latest version' : 'A fixed version'}, saved <RelativeTime date={createdAt} />
          {expiresAt && (
            <>
              {' · Link expires '}
              <RelativeTime date={expiresAt} />
            </>
          )}
        </p>
      </div>
      <div className="flex flex-wrap gap-2">
        <span className="flex max-sm:hidden">
          <RawUrls path={`/s/${token}`} />
        </span>
        {member ? (
          <Button asChild icon={PencilRuler}>
            <Link to="/contracts/$contractId" params={{ contractId: member.contract }}>
              Open in the designer
            </Link>
          </Button>
        ) : null}
        <Button icon={CopyPlus} onClick={makeCopy}>
          Make a copy
        </Button>
        <Button variant="primary" icon={Download} onClick={() => openDialog('export')}>
          Export
        </Button>
      </div>
      {deprecated && (
        <Notice tone="warn" title="This version is deprecated" className="w-full">
          {deprecated.note}
        </Notice>
      )}
    </div>
  );
}
