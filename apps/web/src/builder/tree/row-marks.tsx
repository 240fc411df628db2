import type { Problem } from '@covenant/contract';
import { CircleX, Code, EyeOff, KeyRound, TriangleAlert, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { revealInCode, showPane } from '../../document/view-store.ts';
import { useFailingCount } from '../../test-data/test-data-store.ts';
import { Badge } from '../../ui/badge.tsx';
import { cn } from '../../ui/cn.ts';
import { fieldTypes } from '../outline/field-types.ts';
import { type Row, settingOf } from '../outline/outline.ts';

interface RowMarksProps {
  readonly row: Row;
  readonly dataPath: readonly string[] | undefined;
  readonly problems: readonly Problem[] | undefined;
  readonly uses: number;
}

function Mark({
  label,
  className,
  children,
}: {
  readonly label: string;
  readonly className?: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <span role="img" aria-label={label} title={label} className={cn('shrink-0 text-muted *:size-3.5', className)}>
      {children}
    </span>
  );
}

function Failing({ names }: { readonly names: readonly string[] }): ReactNode {
  const count = useFailingCount(names);
  if (count === 0) return null;
  const label = `${count.toLocaleString('en')} failing in Test data`;
  return (
    <button
      type="button"
      tabIndex={-1}
      aria-label={label}
      title={label}
      className="flex"
      onClick={() => showPane('test-data')}
    >
      <Badge tone="bad" className="tabular-nums">
        <CircleX className="size-3" aria-hidden />
        {count.toLocaleString('en')}
      </Badge>
    </button>
  );
}

/** A row's limits in words, then its marks. */
export function RowMarks({ row, dataPath, problems, uses }: RowMarksProps): ReactNode {
  const { settings, codeOnly } = row;
  // Nearly every field of a drafted contract is converted to its own type, which is no news.
  const steps = row.coercions.filter(({ name }) => name !== (row.type && fieldTypes[row.type].coercion));
  const classification = settingOf(row, 'x-classification');
  const [hidden] = codeOnly;
  const onlyInCode = `Only in Code: ${codeOnly.map((path) => path.at(-1)).join(', ')}`;
  const words = [
    row.role === 'definition' && (uses === 0 ? 'unused' : `used ${uses === 1 ? 'once' : `${uses} times`}`),
    row.summary,
    settings.nullable === true &&
      row.types?.length &&
      !['root', 'branch', 'then', 'else'].includes(row.role) &&
      'can be empty',
    settings.unique === true && 'unique',
    settings.deprecated === true && 'deprecated',
  ].filter(Boolean);
  const text = words.join(' · ');
  return (
    <>
      <span className="min-w-0 flex-1 truncate text-muted text-xs" title={text || undefined}>
        {text}
      </span>
      {settings.key === true && (
        <Mark label="Key">
          <KeyRound />
        </Mark>
      )}
      {settingOf(row, 'x-secret') === true && (
        <Mark label="Secret">
          <EyeOff />
        </Mark>
      )}
      {(classification === 'pii' || classification === 'confidential') && (
        <Badge>{classification === 'pii' ? 'personal' : classification}</Badge>
      )}
      {steps.length > 0 && (
        <Mark label="Cleaned up before it is checked: see its Rules" className="text-faint">
          <WandSparkles />
        </Mark>
      )}
      {hidden && (
        <button
          type="button"
          tabIndex={-1}
          aria-label={onlyInCode}
          title={onlyInCode}
          className="text-accent-ink"
          onClick={() => revealInCode(hidden)}
        >
          <Code className="size-3.5" aria-hidden />
        </button>
      )}
      {problems && (
        <Mark label={problems.map(({ msg }) => msg).join('\n')} className="text-warn">
          <TriangleAlert />
        </Mark>
      )}
      {dataPath && row.role === 'field' && <Failing names={dataPath} />}
    </>
  );
}
