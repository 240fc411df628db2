import { type JsonObject, objectFromEntries, stringifyJson } from '@covenant/contract';
import type { Trace } from '@covenant/model';
import { Check, CircleX, TriangleAlert } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { Verdict } from '../../ui/badge.tsx';
import { cn } from '../../ui/cn.ts';
import { Input } from '../../ui/input.tsx';
import { useTask } from '../../worker/use-task.ts';
import { useBuilder } from '../builder-store.ts';
import { tasks } from '../change.ts';
import { asValueOf } from '../controls/typed-values.ts';
import { fieldsOfRow, type Outline, parentOf, type Row } from '../outline/outline.ts';
import { valueSpellingOf } from './settings.ts';

/** The fields beside this one that its rules read. */
function siblingsRead(outline: Outline, row: Row): Row[] {
  const reading = [...row.coercions, ...row.validations].filter(
    ({ name }) => name === 'expression' || name === 'only_allow_if',
  );
  const words = new Set(
    reading.flatMap(({ options }) => stringifyJson(Object.values(options)).split(/[^\p{L}\p{N}_]+/u)),
  );
  return words.size === 0
    ? []
    : fieldsOfRow(outline, parentOf(outline, row)).filter(
        (field) => field !== row && field.name.split(/[^\p{L}\p{N}_]+/u).every((word) => words.has(word)),
      );
}

function hintFor({ types }: Row): string {
  if (types?.includes('object')) return 'As JSON: {"name": "value"}';
  if (types?.includes('array')) return 'As JSON: ["a", "b"]';
  if (types?.join() === 'string') return 'Any text, or null';
  return types?.join() === 'boolean' ? 'true, false, or text such as yes' : '12 is a number, "12" is text';
}

export function TryValue({ outline, row }: { readonly outline: Outline; readonly row: Row }): ReactNode {
  const id = useId();
  const [text, setText] = useState('');
  const [others, setOthers] = useState<ReadonlyMap<string, string>>(new Map());
  const read = siblingsRead(outline, row);
  const siblings: JsonObject = objectFromEntries(
    read
      .filter(({ name }) => others.get(name))
      .map((field) => [field.name, valueSpellingOf(field).read(others.get(field.name) ?? '')]),
  );
  const value = asValueOf(row.types).read(text);
  const source = useBuilder((state) => state.source);
  const { data, error } = useTask(
    tasks.tryValue,
    { path: row.path, value, siblings },
    { enabled: text !== '', source },
  );
  const trace = text === '' || error ? undefined : data;
  return (
    <div className="flex max-h-[55%] shrink-0 flex-col gap-1.5 border-t px-3 py-1.5">
      <div className="flex items-center gap-2">
        <label htmlFor={id} className="shrink-0 font-medium text-muted text-xs">
          Try a value
        </label>
        <Input
          id={id}
          value={text}
          spellCheck={false}
          placeholder={hintFor(row)}
          className="w-56 shrink font-mono text-xs placeholder:font-sans"
          onChange={(event) => setText(event.target.value)}
        />
        {text !== '' &&
          read.map(({ name }) => (
            <Input
              key={name}
              aria-label={`With ${name}`}
              placeholder={name}
              value={others.get(name) ?? ''}
              className="w-24 shrink font-mono text-xs"
              onChange={(event) => setOthers(new Map(others).set(name, event.target.value))}
            />
          ))}
        <output htmlFor={id} className="flex min-w-0 flex-1 items-center gap-2">
          {trace && <Verdict tone={trace.result.ok ? 'good' : 'bad'}>{trace.result.ok ? 'Passes' : 'Fails'}</Verdict>}
          {trace?.result.ok && (
            <code className="truncate font-mono text-xs">→ {stringifyJson(trace.result.value)}</code>
          )}
          {text !== '' && error && <span className="truncate text-bad text-xs">{error.message}</span>}
        </output>
      </div>
      {trace && <Steps trace={trace} />}
    </div>
  );
}

function Steps({ trace: { steps, result } }: { readonly trace: Trace }): ReactNode {
  const nested = result.ok ? [] : result.errors.filter(({ loc }) => loc.length > 0).slice(0, 5);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <ol aria-label="Steps" tabIndex={0} className="flex flex-wrap gap-x-3 gap-y-0.5 overflow-y-auto text-xs">
      {steps.map(({ label, ok, msg, value, stage }, index) => {
        const Icon = ok ? (msg ? TriangleAlert : Check) : CircleX;
        return (
          <li key={String(index)} className="flex min-w-0 items-start gap-1">
            <Icon
              aria-label={ok ? 'Passed' : 'Failed'}
              className={cn('mt-0.5 size-3', ok ? (msg ? 'text-warn' : 'text-good') : 'text-bad')}
            />
            <span className="min-w-0 break-words text-muted">
              {label}
              {ok && stage === 'coercion' && <code className="font-mono text-ink"> → {stringifyJson(value)}</code>}
              {msg && nested.length === 0 && <span className="text-ink">: {msg}</span>}
            </span>
          </li>
        );
      })}
      {nested.map(({ loc, msg, type }) => (
        <li key={loc.join() + type} className="w-full pl-4">
          <span className="font-medium">{loc.join('.')}</span>: {msg}
        </li>
      ))}
    </ol>
  );
}
