import type { ReactNode } from 'react';
import { Checkbox } from '../ui/checkbox.tsx';
import { cn } from '../ui/cn.ts';
import { Input, Textarea } from '../ui/input.tsx';
import { Select } from '../ui/select.tsx';
import { Segmented } from '../ui/tabs.tsx';
import { itemsIn, textIn } from './controls.ts';
import { type ControlProps, useFormState } from './form-context.ts';
import { Labelled } from './labelled.tsx';

const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll('_', ' ');

let isPointerDown = false;
for (const type of ['pointerdown', 'pointerup', 'pointercancel']) {
  addEventListener(
    type,
    () => {
      isPointerDown = type === 'pointerdown';
    },
    { capture: true },
  );
}

/** An error that appeared between press and release would move the next control from under the pointer. */
function afterClick(work: () => void): void {
  if (isPointerDown) addEventListener('pointerup', () => setTimeout(work), { once: true, capture: true });
  else work();
}

/** Numbers are typed as text too, so that `1.50` and a 19-digit id stay as they were typed. */
export function TypedInput({
  slot,
  control,
  place,
  draft,
  setDraft,
}: ControlProps<'text' | 'number' | 'json'>): ReactNode {
  const { touch } = useFormState();
  const input = control.kind === 'text' ? control.input : control.kind === 'json' && control.isLong ? 'long' : 'text';
  const zone = control.kind === 'text' && control.addsZone ? `In your time zone, ${timeZone}.` : undefined;
  const shared = {
    value: textIn(draft),
    placeholder: control.placeholder,
    spellCheck: false,
    'aria-required': slot.required,
    onBlur: () => afterClick(() => touch(place)),
    onChange: (event: { readonly target: { readonly value: string } }) => setDraft(event.target.value),
  };
  // The browser's own e-mail and address inputs trim and rewrite what is typed, so only their keyboards are used.
  const keyboard = input === 'email' || input === 'url' ? input : undefined;
  const isPicker = input === 'date' || input === 'time' || input === 'datetime-local';
  return (
    <Labelled slot={slot} place={place} hint={[control.description, zone].filter(Boolean).join(' ') || undefined}>
      {input === 'long' ? (
        <Textarea {...shared} rows={2} className={control.kind === 'json' ? 'font-mono text-xs' : undefined} />
      ) : (
        <Input
          {...shared}
          type={keyboard ? 'text' : input}
          inputMode={keyboard}
          step={/:\d\d:/.test(shared.value) || input === 'time' ? 1 : undefined}
          autoComplete={input === 'password' ? 'new-password' : 'off'}
          className={cn(isPicker && 'max-w-56', isPicker && shared.value === '' && 'not-focus:text-faint')}
        />
      )}
    </Labelled>
  );
}

export function FixedInput({ slot, control, place, draft, setDraft }: ControlProps<'fixed'>): ReactNode {
  const { key, label } = control.choice;
  return (
    <Labelled slot={slot} place={place} hint={control.description}>
      {slot.required ? (
        <Input readOnly value={label} className="bg-subtle text-muted" />
      ) : (
        <Checkbox
          label={label}
          checked={textIn(draft) !== ''}
          onCheckedChange={(checked) => setDraft(checked ? key : '')}
        />
      )}
    </Labelled>
  );
}

export function ChoiceInput({ slot, control, place, draft, setDraft }: ControlProps<'choice' | 'flag'>): ReactNode {
  const { touch } = useFormState();
  const key = textIn(draft);
  const listed = control.choices.map((choice) => ({ value: choice.key, label: choice.label }));
  // A value from a sample, or from before an edit of the contract, stays in view with its error.
  const unlisted = key === '' || listed.some(({ value }) => value === key) ? [] : [{ value: key, label: key }];
  const none =
    slot.required && !control.nullable
      ? []
      : [{ value: '', label: control.placeholder?.startsWith('Default') ? control.placeholder : 'Not set' }];
  const options = [...none, ...listed, ...unlisted];

  function choose(value: string): void {
    setDraft(value);
    touch(place);
  }

  return (
    <Labelled slot={slot} place={place} hint={control.description}>
      {control.kind === 'flag' ? (
        <Segmented label={slot.label} value={key} options={options} onValueChange={choose} />
      ) : (
        <Select value={key} options={options} onValueChange={choose} />
      )}
    </Labelled>
  );
}

export function Checklist({ slot, control, place, draft, setDraft }: ControlProps<'checklist'>): ReactNode {
  const { touch } = useFormState();
  const chosen = itemsIn(draft);

  function toggle(key: string, checked: boolean): void {
    setDraft(checked ? [...chosen, key] : chosen.filter((other) => other !== key));
    touch(place);
  }

  return (
    <Labelled slot={slot} place={place} hint={control.description}>
      <fieldset aria-label={slot.label} className="flex flex-wrap gap-x-4">
        {control.choices.map(({ key, label }) => (
          <Checkbox
            key={key}
            label={label}
            checked={chosen.includes(key)}
            onCheckedChange={(checked) => toggle(key, checked)}
          />
        ))}
      </fieldset>
    </Labelled>
  );
}
