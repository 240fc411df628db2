import { ChevronRight } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Select } from '../ui/select.tsx';
import { type Outcome, setColumnOption } from './test-data-store.ts';

/** Lets the user say which field a column fills, for each column that does not have a field's very name. */
export function ColumnFields({ outcome: { columns, fields } }: { readonly outcome: Outcome }): ReactNode {
  const unsure = columns.filter(({ name, field, declared }) => !declared || name !== field);
  const free = fields.filter((field) => !columns.some(({ name }) => name === field));
  if (unsure.length === 0 || free.length === 0) return null;
  return (
    <details className="group border-t pt-2">
      <summary className="flex cursor-default items-center gap-1 rounded-md py-1 font-medium text-muted text-xs">
        <ChevronRight className="size-3 group-open:rotate-90" aria-hidden />
        Match columns to fields
      </summary>
      <div className="mt-1 grid grid-cols-2 items-center gap-x-3 gap-y-1.5">
        {unsure.map(({ name, field, declared }) => (
          <Fragment key={name}>
            <span className="truncate" title={name}>
              {name}
            </span>
            <Select
              aria-label={`Field of the column ${name}`}
              value={declared ? field : undefined}
              placeholder={declared ? field : 'No field'}
              onValueChange={(chosen) => setColumnOption(name, { field: chosen })}
              options={free.map((value) => ({ value, label: value }))}
            />
          </Fragment>
        ))}
      </div>
    </details>
  );
}
