import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { selectRows } from '../builder/builder-store.ts';
import { change } from '../builder/change.ts';
import { Picker } from '../builder/controls/picker.tsx';
import { Section } from '../builder/inspector/section.tsx';
import { fullNameOf, type Outline, type Row, settingOf } from '../builder/outline/outline.ts';
import { showPane } from '../document/view-store.ts';
import { Badge } from '../ui/badge.tsx';
import { Button, IconButton } from '../ui/button.tsx';

function classify({ path }: Row, value: 'pii' | undefined): Promise<unknown> {
  return change({ kind: 'set', paths: [path], setting: 'x-classification', value });
}

export function PersonalFields({ outline }: { readonly outline: Outline }): ReactNode {
  const rows = [...outline.rows.values()];
  const isPersonal = (row: Row): boolean => settingOf(row, 'x-classification') === 'pii';
  const personal = rows.filter(isPersonal);
  const picker = (
    <Picker
      label="Mark a field as personal"
      options={() =>
        rows
          .filter((row) => row.role === 'field' && !isPersonal(row))
          .map((row) => ({ value: row, label: fullNameOf(outline, row), hint: row.typeLabel }))
      }
      onPick={(row) => classify(row, 'pii')}
      trigger={
        <Button size="sm" variant="ghost" icon={Plus}>
          Mark a field
        </Button>
      }
    />
  );
  return (
    <Section title="Personal data" hint={personal.length === 0 && 'No field is marked as personal.'} action={picker}>
      {personal.length > 0 && (
        <ul className="divide-y rounded-lg border">
          {personal.map((row) => (
            <li key={row.id} className="flex h-8 items-center gap-3 pr-1 pl-2.5">
              <button
                type="button"
                className="h-6 max-w-[50%] shrink-0 truncate rounded text-accent-ink hover:underline"
                onClick={() => {
                  selectRows([row.id]);
                  showPane('fields');
                }}
              >
                {fullNameOf(outline, row)}
              </button>
              <span className="min-w-0 flex-1 truncate text-muted">
                {String(settingOf(row, 'description') ?? row.typeLabel)}
              </span>
              {settingOf(row, 'x-secret') === true && <Badge>secret</Badge>}
              {row.settings['x-classification'] === 'pii' && (
                <IconButton
                  size="sm"
                  icon={X}
                  label={`${fullNameOf(outline, row)} is not personal`}
                  onClick={() => classify(row, undefined)}
                />
              )}
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}
