import { Handle, type Node, type NodeProps, Position } from '@xyflow/react';
import { ChevronRight, KeyRound, Plus } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { selectRows, useBuilder } from '../builder/builder-store.ts';
import { Button } from '../ui/button.tsx';
import { cn } from '../ui/cn.ts';
import { type PlacedBox, sizes } from './diagram.ts';

export interface BoxActions {
  choose(id: string): void;
  addField(id: string): void;
  expand(id: string): void;
}

export type BoxNodeType = Node<{ box: PlacedBox; actions: BoxActions }, 'box'>;

export const headerHandle = 'header';

const dotClass =
  'size-2.5 rounded-full border-2 border-accent bg-surface opacity-0 group-hover/box:opacity-50 hover:opacity-100';
// While a line is being drawn, all of a row takes it, not only its edge.
const landingClass =
  'pointer-events-none absolute inset-0 size-full translate-none transform-none rounded-none bg-accent opacity-0 in-data-drawing:pointer-events-auto in-data-drawing:hover:opacity-15';

function Landing({ id }: { readonly id: string }): ReactNode {
  return <Handle type="target" id={id} position={Position.Left} isConnectableStart={false} className={landingClass} />;
}

export const BoxNode = memo(function BoxNode({ data: { box, actions } }: NodeProps<BoxNodeType>): ReactNode {
  const selected = useBuilder((state) => state.selected);
  return (
    <section
      aria-label={box.title}
      style={{ width: sizes.width, height: box.height }}
      className={cn(
        'group/box rounded-lg bg-surface text-ink text-xs shadow-xs ring-1',
        selected.includes(box.id) ? 'ring-2 ring-accent' : 'ring-line-strong',
      )}
    >
      <div
        style={{ height: sizes.header }}
        className={cn(
          'relative flex items-center rounded-t-lg pr-1 only:rounded-b-lg',
          box.isModel ? 'bg-accent-soft' : 'bg-subtle',
        )}
      >
        <button
          type="button"
          data-row={box.id}
          aria-pressed={selected.includes(box.id)}
          className="flex h-full min-w-0 flex-1 items-center gap-2 rounded-lg pl-2.5 text-left"
          onClick={() => actions.choose(box.id)}
        >
          <span className="truncate font-semibold text-sm">{box.title}</span>
          <span className="shrink-[9] truncate text-muted">{box.subtitle}</span>
        </button>
        {box.takesFields && (
          <Button
            variant="ghost"
            size="sm"
            icon={Plus}
            aria-label={`Add a field to ${box.title}`}
            title="Add a field"
            data-row={box.id}
            className="w-6 px-0"
            onClick={() => actions.addField(box.id)}
          />
        )}
        <Handle type="source" id={headerHandle} position={Position.Right} isConnectable={false} className="opacity-0" />
        <Landing id={headerHandle} />
      </div>
      {box.entries.length > 0 && (
        <ul style={{ paddingBlock: sizes.padding }}>
          {box.entries.map(({ id, name, type, required, isKey, leadsTo }) => (
            <li key={id} style={{ height: sizes.line }} className="relative">
              <button
                type="button"
                data-row={id}
                aria-pressed={selected.includes(id)}
                className="flex size-full items-center gap-1 px-2.5 hover:bg-subtle aria-pressed:bg-accent-soft"
                onClick={() => actions.choose(id)}
              >
                <span className="truncate">{name}</span>
                {required && (
                  <span role="img" aria-label="required" title="Required" className="text-muted">
                    *
                  </span>
                )}
                {isKey && <KeyRound aria-label="key" className="size-3 text-muted" />}
                <span className="ml-auto max-w-[60%] shrink-0 truncate pl-2 text-muted">{type}</span>
              </button>
              <Landing id={id} />
              <Handle
                type="source"
                id={id}
                position={Position.Right}
                isConnectableEnd={false}
                title="Drag to a field or a model"
                className={dotClass}
              />
              {leadsTo !== undefined && (
                <button
                  type="button"
                  data-row={id}
                  aria-label={`Show what ${name} leads to`}
                  title="Show what this leads to"
                  className="absolute top-0 left-full ml-1.5 size-6 rounded-full p-0.5 text-accent-ink hover:*:bg-accent-soft"
                  onClick={() => selectRows([leadsTo])}
                >
                  <ChevronRight className="size-5 rounded-full border bg-surface p-0.5" aria-hidden />
                </button>
              )}
            </li>
          ))}
          {box.more > 0 && (
            <li style={{ height: sizes.line }}>
              <button
                type="button"
                className="size-full px-2.5 text-left text-accent-ink hover:bg-subtle"
                onClick={() => actions.expand(box.id)}
              >
                Show {box.more} more
              </button>
            </li>
          )}
        </ul>
      )}
    </section>
  );
});
