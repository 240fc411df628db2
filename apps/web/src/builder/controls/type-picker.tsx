import type { ReactNode } from 'react';
import { useBuilder } from '../builder-store.ts';
import { act, change } from '../change.ts';
import type { TypeChoice } from '../changes/intent.ts';
import { fieldTypes, typeIds } from '../outline/field-types.ts';
import type { Row } from '../outline/outline.ts';
import { definitionIcon, typeIcons } from '../type-icons.ts';
import { Picker, type PickerOption, type PickerPopupProps } from './picker.tsx';

const builtIn = typeIds.map((id): PickerOption<TypeChoice> => {
  const { label, group, synonyms, schema } = fieldTypes[id];
  const keyword = schema.format ?? (schema.enum ? 'enum' : schema.anyOf ? 'anyOf' : schema.type);
  return {
    value: id,
    label,
    group,
    synonyms,
    icon: typeIcons[id],
    hint: keyword === undefined ? undefined : String(keyword),
  };
});

function optionsFor(rows: readonly Row[]): PickerOption<TypeChoice>[] {
  const { outline } = useBuilder.getState();
  const tops =
    outline?.tops.flatMap((id) => outline.rows.get(id) ?? []).filter((top) => !rows.some(({ id }) => id === top.id)) ??
    [];
  const definitions = tops.map(({ path, name, role, typeLabel }) => ({
    value: path,
    label: name,
    group: 'Definitions',
    icon: definitionIcon,
    hint: role === 'root' ? 'the whole record' : typeLabel,
  }));
  return [...builtIn, ...definitions];
}

/** Changes the type of rows, to one of ours or to a definition of the contract. */
export function TypePicker({ rows, ...popup }: PickerPopupProps & { readonly rows: () => readonly Row[] }): ReactNode {
  const [first, ...others] = popup.open === false ? [] : rows();
  const definition =
    first?.definition === undefined ? undefined : useBuilder.getState().outline?.rows.get(first.definition);
  return (
    <Picker<TypeChoice>
      {...popup}
      label="Type"
      options={() => optionsFor(rows())}
      chosen={others.length === 0 ? (definition?.path ?? first?.type) : undefined}
      onPick={(type) => {
        const paths = rows()
          .filter(({ role }) => role !== 'then' && role !== 'else')
          .map(({ path }) => path);
        act(() => change({ kind: 'retype', paths, type }));
      }}
    />
  );
}
