import { formatPath } from '@covenant/contract';
import type { Loss } from '@covenant/convert';
import { Check, ChevronRight, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

const lossesListed = 200;

interface LossListProps {
  readonly losses: readonly Loss[];
  readonly onReveal?: ((loss: Loss) => void) | undefined;
}

function Place({ loss, onReveal }: { readonly loss: Loss } & Pick<LossListProps, 'onReveal'>): ReactNode {
  const path = loss.path[0] === 'schema' ? loss.path.slice(1) : loss.path;
  const text = [loss.file, formatPath(path)].filter(Boolean).join(', ');
  if (text === '') return null;
  if (!onReveal || loss.file) return <span className="block break-all font-mono text-ink">{text}</span>;
  return (
    <button
      type="button"
      className="block break-all rounded text-left font-mono text-accent-ink hover:underline"
      onClick={() => onReveal(loss)}
    >
      {text}
    </button>
  );
}

/** Says whether an export agrees with the contract, and where not. */
export function LossList({ losses, onReveal }: LossListProps): ReactNode {
  if (losses.length === 0) {
    return (
      <p className="flex h-8 shrink-0 items-center gap-1.5 border-t px-3 text-muted text-xs">
        <Check className="size-3.5 text-good" aria-hidden /> Nothing is lost in this format
      </p>
    );
  }
  return (
    <details className="group shrink-0 border-t text-xs">
      <summary className="flex h-8 list-none items-center gap-1.5 px-3 text-muted hover:text-ink">
        <TriangleAlert className="size-3.5 text-warn" aria-hidden />
        Differs from the contract in {losses.length === 1 ? '1 place' : `${losses.length.toLocaleString('en')} places`}
        <ChevronRight className="size-3.5 group-open:rotate-90" aria-hidden />
      </summary>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul tabIndex={0} className="flex max-h-44 flex-col gap-2 overflow-y-auto px-3 pb-3 pl-8 text-muted">
        {losses.slice(0, lossesListed).map((loss) => (
          <li key={JSON.stringify(loss)}>
            <Place loss={loss} onReveal={onReveal} />
            {loss.msg}
          </li>
        ))}
        {losses.length > lossesListed && <li>And {(losses.length - lossesListed).toLocaleString('en')} more.</li>}
      </ul>
    </details>
  );
}
