import { importFormats } from '@covenant/convert/formats';
import { FileUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { DialogProps } from '../app/feature.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { DropZone } from '../ui/drop-zone.tsx';
import { Field } from '../ui/field.tsx';
import { Input, Textarea } from '../ui/input.tsx';
import { Select } from '../ui/select.tsx';
import { Segmented } from '../ui/tabs.tsx';
import { fetchSchema, importSchema } from './intake.ts';
import { IntakeFeedback } from './intake-feedback.tsx';
import { useIntake } from './use-intake.ts';

const ways = [
  { value: 'file', label: 'File' },
  { value: 'text', label: 'Paste' },
  { value: 'url', label: 'URL' },
] as const;

const formats = [
  { value: '', label: 'Recognise the format' },
  ...importFormats.map(({ id, label }) => ({ value: id, label })),
];

export default function ImportDialog({ onClose }: DialogProps): ReactNode {
  const [way, setWay] = useState<(typeof ways)[number]['value']>('file');
  const [format, setFormat] = useState('');
  const [text, setText] = useState('');
  const [url, setUrl] = useState('');
  const intake = useIntake();

  function importFrom(read: (signal: AbortSignal) => File[] | Promise<File[]>): void {
    void intake.start('Importing', async ({ signal }) => importSchema(await read(signal), format || undefined, signal));
  }

  function submit(): void {
    importFrom(async (signal) => [way === 'url' ? await fetchSchema(url.trim(), signal) : new File([text], '')]);
  }

  const footer = way !== 'file' && (
    <Button type="submit" variant="primary" busy={intake.working !== undefined}>
      Import
    </Button>
  );
  return (
    <Dialog
      title="Import a schema"
      description="JSON Schema, PyCharter, ODCS, OpenAPI, Avro, SQL, Pydantic, or a sheet that lists fields."
      onClose={onClose}
      onSubmit={submit}
      footer={footer}
    >
      <div className="flex justify-between gap-3">
        <Segmented
          label="Source"
          value={way}
          options={ways}
          onValueChange={(next) => {
            intake.cancel();
            setWay(next);
          }}
        />
        <Select aria-label="Format" className="w-48" value={format} onValueChange={setFormat} options={formats} />
      </div>
      {way === 'file' && (
        <DropZone label="Schema files" multiple className="h-44" onFiles={(files) => importFrom(() => files)}>
          <FileUp className="mb-1 size-5 text-muted" aria-hidden />
          <span className="font-medium">Drop a file here, or click to choose</span>
          <span className="text-muted">Files that belong together can be chosen at once.</span>
        </DropZone>
      )}
      {way === 'text' && (
        <Textarea
          aria-label="Schema text"
          placeholder="Paste a contract, a JSON Schema, CREATE TABLE statements, Pydantic models…"
          required
          spellCheck={false}
          className="h-44 resize-none p-2 font-mono text-xs"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      )}
      {way === 'url' && (
        <Field label="Address" hint="Your browser fetches the file; this server does not.">
          <Input
            inputMode="url"
            required
            placeholder="https://example.com/order.schema.json"
            value={url}
            onChange={(event) => setUrl(event.target.value)}
          />
        </Field>
      )}
      <IntakeFeedback intake={intake} />
    </Dialog>
  );
}
