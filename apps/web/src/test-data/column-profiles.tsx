import type { ColumnProfile } from '@covenant/data';
import { formatCount, passRate } from '@covenant/data/wording';
import type { ReactNode } from 'react';
import type { GridColumn } from './worker/messages.ts';

const measures = { values: 'Spread of values', commonest: 'Commonest values', length: 'Spread of lengths' };

export function ColumnProfiles({
  columns,
  rows,
}: {
  readonly columns: readonly GridColumn[];
  readonly rows: number;
}): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section aria-label="Column profiles" tabIndex={0} className="min-h-0 flex-1 overflow-auto -outline-offset-2">
      <table className="w-full table-fixed text-left tabular-nums">
        <thead className="sticky top-0 bg-subtle text-muted text-xs">
          <tr className="h-7 *:px-2 *:font-medium">
            <th className="w-[22%] pl-3! @max-md:w-[28%]">Column</th>
            <th className="w-17 text-right">Filled</th>
            <th className="w-18 text-right">Distinct</th>
            <th className="pl-4!">Range</th>
            <th className="w-28 @max-md:hidden">Histogram</th>
          </tr>
        </thead>
        <tbody>
          {columns.map(({ name, declared, secret, profile }) => (
            <tr key={name} className="h-8 border-b *:truncate *:px-2">
              <th
                scope="row"
                title={declared ? name : `${name} is not in the contract`}
                className={declared ? 'pl-3! font-medium' : 'pl-3! font-normal text-muted italic'}
              >
                {name}
              </th>
              <td className="text-right" title={`${formatCount(profile.filled)} of ${formatCount(rows)}`}>
                {rows > 0 && passRate(profile.filled, rows)}
              </td>
              <td className="text-right">
                {!secret && formatCount(profile.distinct) + (profile.distinctIsCapped ? '+' : '')}
              </td>
              <td className="pl-4! text-muted normal-nums" title={rangeOf(profile)}>
                {secret ? 'Secret' : rangeOf(profile)}
              </td>
              <td className="@max-md:hidden">
                <Histogram profile={profile} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function rangeOf({ range, measure, bars }: ColumnProfile): string {
  if (!range) return bars.map(({ label }) => label).join(', ');
  return `${range[0] === range[1] ? range[0] : range.join(' to ')}${measure === 'length' ? ' characters' : ''}`;
}

function Histogram({ profile: { bars, measure } }: { readonly profile: ColumnProfile }): ReactNode {
  if (!measure) return null;
  const tallest = Math.max(...bars.map(({ share }) => share));
  return (
    <div role="img" aria-label={measures[measure]} className="flex h-5 gap-px">
      {bars.map(({ label, share }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a bar is its position
        <div key={index} title={`${label}: ${passRate(share, 1)}`} className="flex max-w-3 flex-1 items-end">
          <div
            className="min-h-px w-full rounded-t-xs bg-accent-ink/60"
            style={{ height: `${(share / tallest) * 100}%` }}
          />
        </div>
      ))}
    </div>
  );
}
