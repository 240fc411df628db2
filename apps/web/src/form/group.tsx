import type { ObjectFieldTemplateProps, RJSFSchema } from '@rjsf/utils';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { type ReactNode, useContext, useMemo, useState } from 'react';
import { Button } from '../ui/button.tsx';
import { cn } from '../ui/cn.ts';
import { controlOf, isBlank, type Member, membersIn } from './controls.ts';
import { Ancestors, type ControlProps, pointerTo, useFormState } from './form-context.ts';
import { FaultList, Hint, SlotLabel } from './labelled.tsx';

const membersAtOnce = 40;
const largestOpenGroup = 12;
const deepestOpenGroup = 2;

export function MemberStack({ properties }: ObjectFieldTemplateProps): ReactNode {
  return properties.map(({ content }) => content);
}

/** A group's members, a page at a time. */
export function Members({ field, slot, control, place, draft }: ControlProps<'group' | 'tuple'>): ReactNode {
  const { form, faults } = useFormState();
  const outer = useContext(Ancestors);
  const ancestors = useMemo(() => [...outer, slot.control], [outer, slot.control]);
  const [count, setCount] = useState(membersAtOnce);
  const isAlternative = field.fieldPathId.path.at(-1) === 'value';
  // Choosing an alternative has already said what its tag is.
  const isTag = (member: Member): boolean =>
    isAlternative && member.required && controlOf(form, member).kind === 'fixed';
  const members = control.members.filter((member) => !isTag(member));
  const faulty = members.slice(count).filter(({ key }) => faults.has(`${place}${key}/`));
  const shown = [...members.slice(0, count), ...faulty.slice(0, membersAtOnce)];
  const schema: RJSFSchema = {
    type: 'object',
    properties: Object.fromEntries(shown.map((member) => [member.key, pointerTo(member)])),
  };
  const { ObjectField } = field.registry.fields;
  const hidden = members.length - shown.length;
  return (
    <Ancestors value={ancestors}>
      {ObjectField && <ObjectField {...field} schema={schema} formData={membersIn(draft)} />}
      {hidden > 0 && (
        <Button className="self-start" onClick={() => setCount(count + 2 * membersAtOnce)}>
          Show more fields ({hidden.toLocaleString('en')} left)
        </Button>
      )}
      <FaultList place={place} />
    </Ancestors>
  );
}

export const nestedClass = 'flex min-w-0 flex-col gap-3 border-l pl-3';

/** Small groups are open. Large, deep and recursive ones open on request, or when they hold a value or a fault. */
export function Group(props: ControlProps<'group' | 'tuple'>): ReactNode {
  const { field, slot, control, place, draft } = props;
  const { form, faults } = useFormState();
  const ancestors = useContext(Ancestors);
  const [isOpened, setOpened] = useState<boolean>();
  const last = field.fieldPathId.path.at(-1);
  // The form itself, a list's item and an alternative are framed by what holds them.
  if (ancestors.length === 0 || typeof last === 'number' || last === 'value') return <Members {...props} />;

  const isSmall = control.members.length <= largestOpenGroup && ancestors.length <= deepestOpenGroup;
  // A reference to a group has a control of its own, but the same members.
  const isRecursive = ancestors
    .map((id) => form.controls[id])
    .some((outer) => outer?.kind === control.kind && outer.members[0]?.control === control.members[0]?.control);
  const hasFault = [...faults.keys()].some((other) => other.startsWith(place));
  const isOpen = isOpened ?? ((isSmall && !isRecursive) || hasFault || !isBlank(draft));
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <fieldset
      aria-label={slot.label}
      data-place={place}
      className="flex min-w-0 flex-col gap-1.5"
      onInput={() => setOpened(true)}
    >
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => setOpened(!isOpen)}
        className={cn(
          '-ml-1.5 flex min-h-6 items-center self-start rounded pr-1 text-left font-semibold text-xs',
          hasFault && !isOpen && 'text-bad',
        )}
      >
        <Chevron className="mr-1 size-3.5 text-faint" aria-hidden />
        <SlotLabel slot={slot} />
        {hasFault && !isOpen && <span className="ml-1.5 font-normal">needs attention</span>}
      </button>
      {isOpen && (
        <div className={nestedClass}>
          {control.description && <Hint text={control.description} />}
          <Members {...props} />
        </div>
      )}
    </fieldset>
  );
}
