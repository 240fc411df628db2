import {
  type Diff,
  type Direction,
  type DirectionName,
  exampleCaptions,
  exampleText,
  type Verdict as VerdictName,
  verdictLabels,
  verdictSentences,
} from '@covenant/compat/policy';
import { stringifyJson } from '@covenant/contract';
import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Verdict, type VerdictTone } from '../ui/badge.tsx';
import { CopyButton } from '../ui/copy-button.tsx';

const tones: Readonly<Record<VerdictName, VerdictTone>> = {
  compatible: 'good',
  conditional: 'warn',
  breaking: 'bad',
  unknown: 'unknown',
};

const questions: Readonly<Record<DirectionName, { readonly name: string; readonly question: string }>> = {
  backward: { name: 'Backward', question: 'Does existing data still pass?' },
  forward: { name: 'Forward', question: 'Does new data pass the old version?' },
};

export function VerdictBadge({ verdict }: { readonly verdict: VerdictName }): ReactNode {
  return <Verdict tone={tones[verdict]}>{verdictLabels[verdict]}</Verdict>;
}

/** Both verdicts, each with the record that shows it. One example is open: the one that matters most. */
export function Verdicts({
  diff,
  shown = ['backward'],
}: {
  readonly diff: Diff;
  readonly shown?: readonly DirectionName[];
}): ReactNode {
  return (
    <div className="shrink-0 divide-y rounded-lg border">
      {(['backward', 'forward'] as const).map((name) => (
        <DirectionRow
          key={name}
          name={name}
          direction={diff[name]}
          isOpen={shown.includes(name) && diff[name].verdict === 'breaking'}
        />
      ))}
    </div>
  );
}

interface DirectionRowProps {
  readonly name: DirectionName;
  readonly direction: Direction;
  readonly isOpen: boolean;
}

function DirectionRow({ name, direction, isOpen }: DirectionRowProps): ReactNode {
  const { verdict, example, acrossRows, path, reason } = direction;
  const cause = reason && (
    <p className="break-words">
      {path && <code className="mr-1.5 font-medium font-mono text-xs">{path}</code>}
      {reason}
    </p>
  );
  return (
    <section aria-label={questions[name].name} className="flex flex-col gap-1 px-3 py-2.5">
      <div className="flex items-center gap-2">
        <h3 className="font-medium">{questions[name].question}</h3>
        <span className="mr-auto text-faint text-xs">{questions[name].name}</span>
        <VerdictBadge verdict={verdict} />
      </div>
      <p className="text-muted">{verdictSentences[name][verdict]}</p>
      {example === undefined ? (
        cause
      ) : (
        <details open={isOpen} className="group">
          <summary className="-ml-0.5 flex w-fit cursor-pointer list-none items-center gap-0.5 rounded font-medium text-accent-ink text-xs">
            <ChevronRight className="size-3.5 transition-transform group-open:rotate-90" aria-hidden />
            {acrossRows ? 'Example rows' : 'Example'}: {exampleCaptions[name].toLowerCase()}
          </summary>
          <div className="mt-1.5 flex flex-col gap-1.5">
            {cause}
            <div className="relative">
              <pre className="whitespace-pre-wrap break-words rounded-md bg-subtle py-2 pr-10 pl-3 font-mono text-xs leading-5">
                <ExampleText text={exampleText(example)} field={path?.split('.').at(-1)} />
              </pre>
              <div className="absolute top-1 right-1">
                <CopyButton text={stringifyJson(example, 2)} label="Copy the example" iconOnly />
              </div>
            </div>
          </div>
        </details>
      )}
    </section>
  );
}

const mostLetters = 1500;

/** The record as flowing text, with the field that fails marked. */
function ExampleText({ text, field }: { readonly text: string; readonly field: string | undefined }): ReactNode {
  const flowing = text.replaceAll(/\n */g, ' ');
  const key = `${JSON.stringify(field?.replaceAll('[]', '') ?? '')}:`;
  const at = field ? flowing.indexOf(key) : -1;
  if (at < 0) return flowing.length > mostLetters ? `${flowing.slice(0, mostLetters)}…` : flowing;
  const value = /^ ?("(?:[^"\\]|\\.)*"|[\w.+-]+)?/.exec(flowing.slice(at + key.length))?.[0] ?? '';
  const [start, end] = [Math.max(0, at - mostLetters / 2), at + key.length + value.length];
  return (
    <>
      {start > 0 && '…'}
      {flowing.slice(start, at)}
      <mark className="rounded-sm bg-bad-soft px-0.5 font-medium text-bad">{flowing.slice(at, end)}</mark>
      {flowing.slice(end, end + mostLetters / 2)}
      {flowing.length > end + mostLetters / 2 && '…'}
    </>
  );
}
