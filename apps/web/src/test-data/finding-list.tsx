import { formatPath, stringifyJson } from '@covenant/contract';
import { formatCount, shorten } from '@covenant/data/wording';
import { ChevronDown, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { undo, useDocument } from '../document/document-store.ts';
import { edit } from '../document/edit-queue.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { cn } from '../ui/cn.ts';
import { Menu, MenuItem } from '../ui/menu.tsx';
import { toast } from '../ui/toast.ts';
import { type Outcome, setColumnOption, useTestData } from './test-data-store.ts';
import type { Finding, Loosening } from './worker/messages.ts';

interface FindingListProps {
  readonly outcome: Outcome;
  readonly selected: string | undefined;
  onSelect(key: string | undefined): void;
}

export function FindingList({ outcome, selected, onSelect }: FindingListProps): ReactNode {
  const readOnly = useDocument((state) => state.readOnly);
  // An edit is a path into the text that was checked, and a limit needs the extreme of the whole file.
  const isCurrent = useDocument(({ text }) => text === outcome.source.text);
  const isDone = useTestData(({ status }) => status === 'done');
  const width = `calc(${Math.max(...outcome.findings.map(({ count }) => formatCount(count).length))}ch + 1rem)`;
  return (
    <ul aria-label="Findings" className="max-h-[min(40%,11.5rem)] shrink-0 overflow-y-auto border-b py-1">
      {outcome.findings.map((finding) => (
        <li
          key={finding.severity + finding.key}
          className={cn('flex items-center gap-2 pr-3', finding.key === selected ? 'bg-accent-soft' : 'hover:bg-hover')}
        >
          <button
            type="button"
            aria-pressed={finding.key === selected}
            title={`${finding.msg} ${samplesOf(finding)}`}
            onClick={() => onSelect(finding.key === selected ? undefined : finding.key)}
            className="flex h-8 min-w-0 flex-1 items-center gap-2 pl-3 text-left -outline-offset-2"
          >
            <Badge
              tone={finding.severity === 'error' ? 'bad' : 'warn'}
              className="justify-center tabular-nums"
              style={{ minWidth: width }}
            >
              {finding.severity === 'warning' && <TriangleAlert className="size-3" role="img" aria-label="Warning" />}
              {formatCount(finding.count)}
            </Badge>
            <span className="max-w-[40%] shrink-0 truncate font-medium">{formatPath(finding.field) || 'Row'}</span>
            {samplesOf(finding) && (
              <code className="max-w-[30%] shrink-0 truncate rounded bg-hover px-1 font-mono text-xs @max-md:hidden">
                {samplesOf(finding)}
              </code>
            )}
            <span className="min-w-0 flex-1 truncate text-muted">{finding.msg}</span>
          </button>
          <ColumnMatch finding={finding} />
          {!readOnly && <Loosen loosenings={finding.loosenings} disabled={!isCurrent || !isDone} />}
        </li>
      ))}
    </ul>
  );
}

function samplesOf({ samples, type, field, first }: Finding): string {
  if (type === 'missing' || field.length === 0 || first.row === 0) return '';
  return samples.map(({ value }) => shorten(stringifyJson(value), 24)).join(', ');
}

/** A missing column may be there under a misspelt name. */
function ColumnMatch({ finding: { first, field } }: { readonly finding: Finding }): ReactNode {
  const column = first.ctx?.column;
  if (typeof column !== 'string') return null;
  return (
    <Button size="sm" onClick={() => setColumnOption(column, { field: field.join('.') })}>
      Use “{shorten(column, 16)}”
    </Button>
  );
}

function Loosen({
  loosenings,
  disabled,
}: {
  readonly loosenings: readonly Loosening[];
  readonly disabled: boolean;
}): ReactNode {
  const [first, second] = loosenings;
  if (!first) return null;
  if (!second) {
    return (
      <Button
        size="sm"
        aria-label={`${first.label}: ${first.title}`}
        title={first.title}
        disabled={disabled}
        onClick={() => loosen(first)}
      >
        {shorten(first.label, 20)}
      </Button>
    );
  }
  return (
    <Menu
      align="end"
      trigger={
        <Button size="sm" disabled={disabled}>
          {first.label} <ChevronDown className="size-3" aria-hidden />
        </Button>
      }
    >
      {loosenings.map((loosening) => (
        <MenuItem key={loosening.title} onSelect={() => loosen(loosening)}>
          {loosening.title}
        </MenuItem>
      ))}
    </Menu>
  );
}

async function loosen({ title, edits }: Loosening): Promise<void> {
  if (await edit(edits))
    toast(`Contract changed: ${title.charAt(0).toLowerCase()}${title.slice(1)}`, {
      action: { label: 'Undo', onClick: undo },
    });
}
