import { type JsonObject, type JsonValue, jsonEqual } from '@covenant/contract';
import { type ReactNode, useRef } from 'react';
import { ChoiceControl } from '../controls/choice-controls.tsx';
import { type ControlProps, TextControl } from '../controls/text-control.tsx';

export type Bind = (name: string) => Pick<ControlProps, 'value' | 'commit'>;

/** Lets several controls each write one key of an object, without undoing a write that is still under way. */
export function useOptions(
  written: JsonObject,
  write: (options: JsonObject, name: string) => Promise<string | undefined>,
): Bind {
  const unwritten = useRef(new Map<string, JsonValue | undefined>());
  return (name) => ({
    value: written[name],
    async commit(value: JsonValue | undefined): Promise<string | undefined> {
      const pending = unwritten.current;
      pending.set(name, value);
      const entries = Object.entries({ ...written, ...Object.fromEntries(pending) });
      const refusal = await write(
        Object.fromEntries(entries.filter((entry): entry is [string, JsonValue] => entry[1] !== undefined)),
        name,
      );
      if (jsonEqual(pending.get(name), value)) pending.delete(name);
      return refusal;
    },
  });
}

/** What happens when a rule or a check fails. */
export function FailureControls({ bind }: { readonly bind: Bind }): ReactNode {
  return (
    <>
      <TextControl label="Message" placeholder="The built-in sentence" className="col-span-2" {...bind('message')} />
      <ChoiceControl
        label="If it fails"
        none="Refuse it"
        options={[{ value: 'warning', label: 'Only warn' }]}
        {...bind('severity')}
      />
    </>
  );
}
