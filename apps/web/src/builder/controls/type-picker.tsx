import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { fetchReferences } from '../../document/stored-references.ts';
import { toast } from '../../ui/toast.ts';
import { inspect, useBuilder } from '../builder-store.ts';
import { act, change } from '../change.ts';
import type { TypeChoice } from '../changes/intent.ts';
import { fieldTypes, typeIds } from '../outline/field-types.ts';
import { pathsOf, type Row } from '../outline/outline.ts';
import { holdKeys } from '../type-ahead.ts';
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
  const { outline, saved } = useBuilder.getState();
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
  const contracts = saved.map(({ name, version, uri }) => ({
    value: { uri },
    label: name,
    group: 'Saved contracts',
    icon: FileText,
    hint: version,
  }));
  return [...builtIn, ...definitions, ...contracts];
}

async function retype(rows: readonly Row[], type: TypeChoice): Promise<void> {
  const uris = typeof type === 'object' && 'uri' in type ? [type.uri] : [];
  const [missing] = await fetchReferences(uris, new AbortController().signal);
  if (missing) return void toast.error(missing.msg);
  const paths = pathsOf(rows.filter(({ role }) => role !== 'then' && role !== 'else'));
  const needsChoices = type === 'choice' && rows.some((row) => row.type !== 'choice');
  if ((await change({ kind: 'retype', paths, type })) === undefined && needsChoices) inspect('choices');
}

interface TypePickerProps extends PickerPopupProps {
  readonly rows: () => readonly Row[];
  readonly onPicking?: () => void;
}

/** Changes the type of rows: to one of ours, to a definition of the contract, or to a saved contract. */
export function TypePicker({ rows, onPicking, ...popup }: TypePickerProps): ReactNode {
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
        const chosen = rows();
        onPicking?.();
        if (type === 'choice') holdKeys();
        act(() => retype(chosen, type));
      }}
    />
  );
}
