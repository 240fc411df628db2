import { useNavigate, useSearch } from '@tanstack/react-router';
import { ListFilter, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Button } from '../ui/button.tsx';
import { Field } from '../ui/field.tsx';
import { Input, SearchInput } from '../ui/input.tsx';
import { Popover } from '../ui/popover.tsx';
import { Segmented } from '../ui/tabs.tsx';

const filters = [
  { key: 'owner', label: 'Owner' },
  { key: 'tag', label: 'Tag' },
  { key: 'field', label: 'Field name' },
] as const;

const shelves = [
  { value: 'active', label: 'Active' },
  { value: 'archived', label: 'Archived' },
];

const pauseBeforeSearch = 200;

/** The search lives in the address, so it can be bookmarked and sent. */
export function LibrarySearch(): ReactNode {
  const search = useSearch({ from: '/contracts' });
  const navigate = useNavigate({ from: '/contracts' });
  // Only while the address lags behind the keys.
  const [typed, setTyped] = useState<string>();
  const [filtering, setFiltering] = useState(false);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);

  function change(part: typeof search): Promise<void> {
    return navigate({ search: (before) => ({ ...before, ...part }), replace: true });
  }

  function type(query: string): void {
    setTyped(query);
    clearTimeout(timer.current);
    timer.current = setTimeout(async () => {
      await change({ query });
      setTyped((latest) => (latest === query ? undefined : latest));
    }, pauseBeforeSearch);
  }

  return (
    <search className="flex flex-wrap items-center gap-2">
      <SearchInput
        label="Search by name, owner, tag or field"
        className="w-80 max-w-full"
        maxLength={100}
        value={typed ?? search.query ?? ''}
        onValueChange={type}
      />
      <Popover
        label="Filter"
        open={filtering}
        onOpenChange={setFiltering}
        trigger={<Button icon={ListFilter}>Filter</Button>}
      >
        <form
          className="flex flex-col gap-3"
          onSubmit={(event) => {
            event.preventDefault();
            void change(Object.fromEntries(new FormData(event.currentTarget)));
            setFiltering(false);
          }}
        >
          {filters.map(({ key, label }) => (
            <Field key={key} label={label}>
              <Input name={key} maxLength={100} defaultValue={search[key]} />
            </Field>
          ))}
          <Button type="submit" variant="primary" className="self-end">
            Apply
          </Button>
        </form>
      </Popover>
      {filters.map(
        ({ key, label }) =>
          search[key] && (
            <Button
              key={key}
              variant="ghost"
              className="bg-accent-soft text-accent-ink"
              onClick={() => change({ [key]: undefined })}
            >
              <span className="sr-only">Remove the filter </span>
              {label}: {search[key]}
              <X className="size-3" aria-hidden />
            </Button>
          ),
      )}
      <Segmented
        label="Contracts to show"
        className="ml-auto"
        options={shelves}
        value={search.show === 'archived' ? 'archived' : 'active'}
        onValueChange={(show) => change({ show: show === 'archived' ? show : undefined })}
      />
    </search>
  );
}
