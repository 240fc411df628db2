import { toFieldPathId } from '@rjsf/utils';
import { type ReactNode, useContext, useMemo } from 'react';
import { Select } from '../ui/select.tsx';
import { controlOf, membersIn, textIn } from './controls.ts';
import { Ancestors, type ControlProps, pointerTo, useFormState } from './form-context.ts';
import { nestedClass } from './group.tsx';
import { Labelled } from './labelled.tsx';

export function Alternatives({ field, slot, control, place, draft, setDraft }: ControlProps<'union'>): ReactNode {
  const { form } = useFormState();
  const outer = useContext(Ancestors);
  const ancestors = useMemo(() => [...outer, slot.control], [outer, slot.control]);
  const { branch, value } = membersIn(draft);
  const branchAt = (key: string): (typeof control.branches)[number] | undefined =>
    key === '' ? undefined : control.branches[Number(key)];
  const chosen = branchAt(textIn(branch));
  const options = control.branches.map(({ label }, index) => ({ value: String(index), label }));
  const { SchemaField } = field.registry.fields;

  /** What the new alternative has no field for leaves the form, and so the record. */
  function choose(key: string): void {
    const next = branchAt(key);
    const inner = next && controlOf(form, next);
    const members = inner && 'members' in inner ? inner.members : [];
    setDraft({
      branch: key,
      value: Object.fromEntries(members.map((member) => [member.key, membersIn(value)[member.key]])),
    });
  }

  return (
    <div className="flex min-w-0 flex-col gap-3">
      <Labelled slot={slot} place={place} hint={control.description}>
        <Select
          value={textIn(branch)}
          options={slot.required && !control.nullable ? options : [{ value: '', label: 'Not set' }, ...options]}
          onValueChange={choose}
        />
      </Labelled>
      {chosen && SchemaField && (
        <div key={textIn(branch)} className={`${nestedClass} empty:hidden`}>
          <Ancestors value={ancestors}>
            <SchemaField
              {...field}
              schema={pointerTo(chosen)}
              formData={value}
              fieldPathId={toFieldPathId('value', field.registry.globalFormOptions, field.fieldPathId)}
            />
          </Ancestors>
        </div>
      )}
    </div>
  );
}
