import { choiceLabels, encodings } from '@covenant/data/choices';
import { counted } from '@covenant/data/wording';
import { Info, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Switch } from '../ui/checkbox.tsx';
import { Field } from '../ui/field.tsx';
import { Input } from '../ui/input.tsx';
import { Popover } from '../ui/popover.tsx';
import { Select } from '../ui/select.tsx';
import { ColumnFields } from './column-fields.tsx';
import { describeReading, formatNames, separatorNames } from './reading-words.ts';
import { dataFileTypes, setColumnOption, setReadOptions, useTestData } from './test-data-store.ts';

const choices = { decimal: ['.', ','], dateOrder: ['dmy', 'mdy', 'ymd'] } as const;

/** Says how the data was read, and lets each guess be replaced. */
export function ReadingSettings(): ReactNode {
  const report = useTestData(({ outcome }) => outcome?.report);
  const [file] = report?.files ?? [];
  const notes = report?.notes ?? [];
  return (
    <div className="-mx-1.5 flex items-center justify-between gap-2">
      <Popover
        label="How the data is read"
        className="w-96"
        trigger={
          <Button variant="ghost" size="sm" className="min-w-0 shrink px-1.5 font-normal">
            <span className="truncate">{file ? describeReading(file) : 'Change how the data is read'}</span>
            <Pencil className="size-3" aria-hidden />
          </Button>
        }
      >
        <SettingsForm />
      </Popover>
      {notes.length > 0 && (
        <Popover
          label="Notes"
          align="end"
          className="w-96"
          trigger={
            <Button variant="ghost" size="sm" icon={Info} className="px-1.5 font-normal">
              {counted(notes.length, 'note')}
            </Button>
          }
        >
          <ul className="flex list-disc flex-col gap-1.5 break-words pl-4 marker:text-faint">
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </Popover>
      )}
    </div>
  );
}

function SettingsForm(): ReactNode {
  const options = useTestData((state) => state.options);
  const outcome = useTestData((state) => state.outcome);
  const [file] = outcome?.report.files ?? [];
  const isTable = !file || file.headerRow !== undefined;
  const isText = !file || file.encoding !== undefined;

  function chooser<Key extends 'format' | 'encoding' | 'separator' | 'sheet'>(
    key: Key,
    label: string,
    entries: readonly (readonly [string, string])[],
  ): ReactNode {
    const found = entries.find(([value]) => value === file?.[key])?.[1] ?? file?.[key];
    const automatic = {
      value: '',
      label: found && options[key] === undefined ? `${capitalised(found)} (found)` : 'Automatic',
    };
    return (
      <Field label={label}>
        <Select
          value={String(options[key] ?? '')}
          onValueChange={(value) => setReadOptions({ [key]: value || undefined })}
          options={[
            automatic,
            ...entries.map(([value, text]) => ({ value, label: key === 'sheet' ? text : capitalised(text) })),
          ]}
        />
      </Field>
    );
  }

  function lineInput(key: 'headerRow' | 'lastRow', label: string, placeholder: string): ReactNode {
    return (
      <Field label={label}>
        <Input
          type="number"
          min={0}
          value={options[key] ?? ''}
          placeholder={placeholder}
          onChange={({ target }) => setReadOptions({ [key]: target.value === '' ? undefined : Number(target.value) })}
        />
      </Field>
    );
  }

  return (
    <div className="flex flex-col gap-3">
      <div className="grid grid-cols-2 gap-x-3 gap-y-2">
        {chooser('format', 'Format', Object.entries(formatNames))}
        {isText &&
          chooser(
            'encoding',
            'Encoding',
            encodings.map(({ value, label }) => [value, label]),
          )}
        {isText && isTable && chooser('separator', 'Separator', [...separatorNames])}
        {file?.sheets &&
          chooser(
            'sheet',
            'Sheet',
            file.sheets.map((name) => [name, name]),
          )}
        {isTable &&
          lineInput('headerRow', 'Header on line (0 for none)', file ? `${file.headerRow} (found)` : 'Automatic')}
        {isTable && lineInput('lastRow', 'Last row on line', 'End of the file')}
        {file?.spellings.map(({ column, option, choice }) => (
          <Field
            key={option + column}
            label={
              <span className="block truncate">{`${option === 'decimal' ? 'Numbers' : 'Dates'} in ${column}`}</span>
            }
          >
            <Select<typeof choice>
              value={choice}
              onValueChange={(value) => setColumnOption(column, { [option]: value })}
              options={choices[option].map((value) => ({ value, label: capitalised(choiceLabels[value]) }))}
            />
          </Field>
        ))}
      </div>
      {outcome && <ColumnFields outcome={outcome} />}
      {outcome?.tables.map((table) => (
        <ReferencePicker key={table} table={table} />
      ))}
      <div className="flex items-center justify-between gap-2 border-t pt-3">
        <Switch
          label="Exact: guess nothing"
          checked={options.exact === true}
          onCheckedChange={(exact) => setReadOptions({ exact })}
        />
        <Button size="sm" onClick={() => useTestData.setState({ options: {}, references: {} })}>
          Reset
        </Button>
      </div>
    </div>
  );
}

function ReferencePicker({ table }: { readonly table: string }): ReactNode {
  const chosen = useTestData(({ references }) => (Object.hasOwn(references, table) ? references[table] : undefined));
  function choose(file: File | undefined): void {
    if (file) useTestData.setState(({ references }) => ({ references: { ...references, [table]: file } }));
  }
  return (
    <Field
      label={`File of the table ${table}`}
      hint={chosen ? `References are checked against ${chosen.name}.` : 'Choose it to check the references to it.'}
    >
      <input
        type="file"
        accept={dataFileTypes}
        onChange={({ target }) => choose(target.files?.[0])}
        className="rounded-md text-transparent text-xs file:h-6 file:rounded-md file:border file:border-line-strong file:px-2 file:font-medium file:text-ink hover:file:bg-hover"
      />
    </Field>
  );
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
