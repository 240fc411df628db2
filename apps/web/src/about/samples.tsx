import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTypedText } from '../builder/controls/text-control.tsx';
import { asText } from '../builder/controls/typed-values.ts';
import { Section } from '../builder/inspector/section.tsx';
import { undo } from '../document/document-store.ts';
import { edit } from '../document/edit-queue.ts';
import { IconButton } from '../ui/button.tsx';
import { Input } from '../ui/input.tsx';
import { Segmented } from '../ui/tabs.tsx';
import { toast } from '../ui/toast.ts';
import type { ListedSample } from './about.task.ts';
import { write } from './entry-control.tsx';

const verdicts = [
  { value: 'pass', label: 'Must pass' },
  { value: 'fail', label: 'Must fail' },
];

export function Samples({ samples }: { readonly samples: readonly ListedSample[] }): ReactNode {
  return (
    <Section title="Samples" hint="The contract's own tests. Keep a record from Form or Test data to add one.">
      {samples.length > 0 && (
        <ul className="divide-y rounded-lg border">
          {[...samples.entries()].map(([index, sample]) => (
            <SampleRow key={`${index} of ${samples.length}`} sample={sample} index={index} />
          ))}
        </ul>
      )}
    </Section>
  );
}

function SampleRow({ sample, index }: { readonly sample: ListedSample; readonly index: number }): ReactNode {
  const path = ['samples', index];
  const label = `Name of sample ${index + 1}`;
  const { text, type } = useTypedText(
    { label, value: sample.writtenName, commit: (name) => write([...path, 'name'], name) },
    asText,
  );

  async function remove(): Promise<void> {
    if (await edit([{ op: 'remove', path }]))
      toast(`Removed the sample “${sample.name}”`, { action: { label: 'Undo', onClick: undo } });
  }

  return (
    <li className="flex items-center gap-1 p-1">
      <Input
        aria-label={label}
        value={text}
        placeholder={sample.name}
        className="flex-1 border-transparent bg-transparent px-1.5 hover:border-line-strong"
        onChange={(event) => type(event.target.value)}
      />
      <Segmented
        label={`Verdict of ${sample.name}`}
        value={sample.valid ? 'pass' : 'fail'}
        options={verdicts}
        onValueChange={(verdict) => edit([{ op: 'set', path: [...path, 'valid'], value: verdict === 'pass' }])}
      />
      <IconButton size="sm" icon={X} label={`Remove the sample ${sample.name}`} onClick={remove} />
    </li>
  );
}
