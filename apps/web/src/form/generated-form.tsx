import Form from '@rjsf/core';
import type { FieldProps, RJSFSchema, ValidatorType } from '@rjsf/utils';
import { type ComponentType, type ReactNode, useMemo } from 'react';
import { Alternatives } from './alternatives.tsx';
import { type Control, controlOf, type Draft, membersIn, placeOf, rootKey } from './controls.ts';
import { type ControlProps, FormContext, type FormState, pointerTo, slotIn, useFormState } from './form-context.ts';
import { Group, MemberStack } from './group.tsx';
import { Checklist, ChoiceInput, FixedInput, TypedInput } from './inputs.tsx';
import { ItemCard, ItemStack, List } from './list.tsx';

const components: { readonly [Kind in Control['kind']]: ComponentType<ControlProps<Kind>> } = {
  text: TypedInput,
  number: TypedInput,
  json: TypedInput,
  fixed: FixedInput,
  choice: ChoiceInput,
  flag: ChoiceInput,
  checklist: Checklist,
  group: Group,
  tuple: Group,
  list: List,
  map: List,
  union: Alternatives,
};

function ControlField(field: FieldProps): ReactNode {
  const { form } = useFormState();
  const pointed = slotIn(field.schema);
  const { ObjectField } = field.registry.fields;
  if (!pointed) return ObjectField && <ObjectField {...field} />;
  const { path } = field.fieldPathId;
  const last = path.at(-1);
  const slot = typeof last === 'number' ? { ...pointed, label: `${pointed.label} ${last + 1}` } : pointed;
  const control = controlOf(form, slot);
  const Component = components[control.kind] as ComponentType<ControlProps<Control['kind']>>;
  return (
    <Component
      field={field}
      slot={slot}
      control={control}
      place={placeOf(path)}
      draft={field.formData}
      setDraft={(draft) => field.onChange(draft, path)}
    />
  );
}

const fields = { SchemaField: ControlField };
const templates = { ObjectFieldTemplate: MemberStack, ArrayFieldTemplate: ItemStack, ArrayFieldItemTemplate: ItemCard };
const noDefaults = { emptyObjectFields: 'skipDefaults', arrayMinItems: { populate: 'never' } } as const;

// rjsf insists on a validator. The contract's own model judges the record, in the worker.
const noValidator: ValidatorType = {
  isValid: () => true,
  rawValidation: () => ({}),
  validateFormData: () => ({ errors: [], errorSchema: {} }),
};

interface GeneratedFormProps {
  readonly state: FormState;
  readonly draft: Draft;
  onDraftChange(draft: Draft): void;
  onSubmit(): void;
}

export function GeneratedForm({ state, draft, onDraftChange, onSubmit }: GeneratedFormProps): ReactNode {
  const { root } = state.form;
  const schema = useMemo((): RJSFSchema => ({ type: 'object', properties: { [rootKey]: pointerTo(root) } }), [root]);
  const formData = useMemo(() => ({ [rootKey]: draft }), [draft]);
  return (
    <FormContext value={state}>
      <Form
        className="flex max-w-xl flex-col gap-3"
        schema={schema}
        formData={formData}
        validator={noValidator}
        fields={fields}
        templates={templates}
        experimental_defaultFormStateBehavior={noDefaults}
        noHtml5Validate
        onChange={(change) => onDraftChange(membersIn(change.formData)[rootKey])}
        onSubmit={onSubmit}
      >
        {/* Lets Enter check the record; the visible button is beside the verdict. */}
        <button type="submit" hidden />
      </Form>
    </FormContext>
  );
}
