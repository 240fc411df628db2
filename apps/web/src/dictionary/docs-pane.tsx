import { jsonEqual } from '@covenant/contract';
import type { Dictionary } from '@covenant/convert/dictionary';
import { useVirtualizer } from '@tanstack/react-virtual';
import { SearchX } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { useDocument } from '../document/document-store.ts';
import { select, useView } from '../document/view-store.ts';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { SearchInput } from '../ui/input.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import { Select } from '../ui/select.tsx';
import { Toolbar } from '../ui/toolbar.tsx';
import { tasksOf } from '../worker/task.ts';
import { useTask } from '../worker/use-task.ts';
import { type Block, blocksOf } from './blocks.ts';
import { DownloadMenu } from './download-menu.tsx';
import { FieldEntry } from './field-entry.tsx';
import { Introduction, ModelHeading, Rules, Section } from './prose-blocks.tsx';

const tasks = tasksOf<typeof import('./dictionary.task.ts')>('dictionary/dictionary');
/** Up to this many blocks are all drawn, so that the browser's own search and a screen reader find them. */
const drawnWhole = 150;

export default function DocsPane(): ReactNode {
  const { data, error } = useTask(tasks.describe, undefined);
  return (
    <>
      {error && (
        <div className="p-3">
          <Notice tone="bad" title="The documentation could not be made">
            {error.message}
          </Notice>
        </div>
      )}
      {data ? <DictionaryView dictionary={data} /> : !error && <Loading />}
    </>
  );
}

function DictionaryView({ dictionary }: { readonly dictionary: Dictionary }): ReactNode {
  const readOnly = useDocument((state) => state.readOnly);
  const selection = useView((state) => state.selection);
  const [query, setQuery] = useState('');
  const [destination, setDestination] = useState<string>();
  const blocks = useMemo(() => blocksOf(dictionary, query), [dictionary, query]);
  const scroller = useRef<HTMLElement>(null);
  const list = useVirtualizer({
    count: blocks.length,
    getScrollElement: () => scroller.current,
    getItemKey: (index) => blocks[index]?.key ?? index,
    estimateSize: () => 64,
    overscan: blocks.length > drawnWhole ? 8 : drawnWhole,
    paddingEnd: 32,
  });
  const items = list.getVirtualItems();

  // Runs after each render until the heading has been drawn, which scrolling to it brings about.
  useEffect(() => {
    if (destination === undefined) return;
    const index = blocks.findIndex((block) => block.kind === 'model' && block.key === destination);
    const heading = scroller.current?.querySelector<HTMLElement>(`[data-index="${index}"] h3`);
    if (index >= 0) list.scrollToIndex(index, { align: 'start' });
    heading?.focus({ preventScroll: true });
    if (heading || index < 0) setDestination(undefined);
  });

  function follow(anchor: string): void {
    setQuery('');
    setDestination(anchor);
  }

  function search(text: string): void {
    setQuery(text);
    scroller.current?.scrollTo({ top: 0 });
  }

  function draw(block: Block | undefined): ReactNode {
    switch (block?.kind) {
      case 'introduction':
        return <Introduction dictionary={dictionary} isTitled={!readOnly} />;
      case 'model':
        return <ModelHeading model={block.model} title={block.title} shown={block.shown} />;
      case 'rules':
        return <Rules title={block.title} rules={block.rules} />;
      case 'section':
        return <Section title={block.title} facts={block.facts} />;
      case 'field': {
        const source = readOnly ? undefined : block.field.source;
        const selected = source !== undefined && jsonEqual(source, selection?.path);
        return (
          <FieldEntry
            field={block.field}
            standsAlone={query.trim() !== ''}
            selected={selected}
            onSelect={source && (() => select(source, 'docs'))}
            onFollow={follow}
          />
        );
      }
      default:
        return null;
    }
  }

  return (
    <>
      <Toolbar>
        <SearchInput label="Search the docs" value={query} onValueChange={search} className="max-w-64 flex-1" />
        {dictionary.models.length > 1 && (
          <Select
            aria-label="Go to a model"
            placeholder="Go to"
            variant="ghost"
            className="w-auto"
            value={undefined}
            onValueChange={follow}
            options={dictionary.models.map(({ anchor, name }) => ({ value: anchor, label: name }))}
          />
        )}
        <DownloadMenu name={dictionary.name} />
      </Toolbar>
      {blocks.length === 0 && (
        <EmptyState
          icon={SearchX}
          title="No field matches"
          action={<Button onClick={() => search('')}>Clear the search</Button>}
        >
          Search by name, description, type or allowed value.
        </EmptyState>
      )}
      <section
        ref={scroller}
        aria-label="Data dictionary"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        tabIndex={0}
        hidden={blocks.length === 0}
        className="min-h-0 flex-1 overflow-y-auto px-3 -outline-offset-2 [overflow-wrap:anywhere]"
      >
        <div className="mx-auto max-w-4xl" style={{ height: list.getTotalSize(), paddingTop: items[0]?.start }}>
          {items.map(({ key, index }) => (
            <div key={key} data-index={index} ref={list.measureElement}>
              {draw(blocks[index])}
            </div>
          ))}
        </div>
      </section>
    </>
  );
}
