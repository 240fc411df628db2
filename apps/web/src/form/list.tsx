import type { ArrayFieldItemTemplateProps, ArrayFieldTemplateProps, RJSFSchema } from '@rjsf/utils';
import { ArrowDown, ArrowUp, Plus, X } from 'lucide-react';
import { type ReactNode, useContext, useMemo } from 'react';
import { Button, IconButton } from '../ui/button.tsx';
import { itemsIn } from './controls.ts';
import { Ancestors, type ControlProps, pointerTo, slotIn } from './form-context.ts';
import { FaultList, Hint, SlotLabel } from './labelled.tsx';

export function List({ field, slot, control, place, draft }: ControlProps<'list' | 'map'>): ReactNode {
  const outer = useContext(Ancestors);
  const ancestors = useMemo(() => [...outer, slot.control], [outer, slot.control]);
  const { ArrayField } = field.registry.fields;
  const schema: RJSFSchema = {
    type: 'array',
    title: slot.label,
    items: pointerTo(control.item),
    maxItems: control.maxItems,
  };
  return (
    <fieldset aria-label={slot.label} data-place={place} className="flex min-w-0 flex-col gap-1.5">
      <p className="font-semibold text-xs">
        <SlotLabel slot={slot} />
      </p>
      {control.description && <Hint text={control.description} />}
      <Ancestors value={ancestors}>
        {ArrayField && <ArrayField {...field} schema={schema} formData={itemsIn(draft)} />}
      </Ancestors>
      <FaultList place={place} />
    </fieldset>
  );
}

export function ItemStack({ items, canAdd, onAddClick, title, schema }: ArrayFieldTemplateProps): ReactNode {
  const noun = slotIn(schema.items as RJSFSchema)?.label.toLowerCase();
  return (
    <>
      {items}
      {canAdd && (
        <Button
          size="sm"
          icon={Plus}
          className="self-start"
          aria-label={`Add ${noun} to ${title}`}
          onClick={onAddClick}
        >
          Add {noun}
        </Button>
      )}
    </>
  );
}

export function ItemCard({ children, buttonsProps: buttons, index, schema }: ArrayFieldItemTemplateProps): ReactNode {
  const name = `${slotIn(schema)?.label.toLowerCase()} ${index + 1}`;
  return (
    <div className="flex min-w-0 gap-1 rounded-lg border py-2 pr-1 pl-3">
      <div className="flex min-w-0 flex-1 flex-col gap-3 pb-1">{children}</div>
      <div className="flex flex-col">
        <IconButton size="sm" icon={X} label={`Remove ${name}`} onClick={buttons.onRemoveItem} />
        {buttons.hasMoveUp && (
          <IconButton size="sm" icon={ArrowUp} label={`Move ${name} up`} onClick={buttons.onMoveUpItem} />
        )}
        {buttons.hasMoveDown && (
          <IconButton size="sm" icon={ArrowDown} label={`Move ${name} down`} onClick={buttons.onMoveDownItem} />
        )}
      </div>
    </div>
  );
}
