import { type JsonValue, jsonEqual } from '@covenant/contract';
import type { ReactNode } from 'react';
import { cn } from '../../ui/cn.ts';
import { change } from '../change.ts';
import { ChoiceControl, FlagControl } from '../controls/choice-controls.tsx';
import type { ExpressionScope } from '../controls/completions.ts';
import { ExpressionControl } from '../controls/expression-control.tsx';
import { NamesControl, ValuesControl } from '../controls/list-controls.tsx';
import { PatternControl } from '../controls/pattern-control.tsx';
import { type ControlProps, TextControl } from '../controls/text-control.tsx';
import { asText } from '../controls/typed-values.ts';
import { fieldsOfRow, type Outline, parentOf, type Row } from '../outline/outline.ts';
import type { Control, Setting } from './settings.ts';

export const gridClass = 'grid grid-cols-2 items-start gap-x-3 gap-y-2 @lg:grid-cols-4';
export const widthClasses = { 1: '', 2: 'col-span-2', 4: 'col-span-full' };

export interface Inspected {
  readonly outline: Outline;
  readonly rows: readonly Row[];
}

interface AnyControlProps extends ControlProps {
  readonly control: Control;
  readonly scope?: ExpressionScope | undefined;
  readonly mixed?: boolean;
}

export function AnyControl({ control, scope, mixed, ...props }: AnyControlProps): ReactNode {
  switch (control.kind) {
    case 'flag':
      return <FlagControl {...props} mixed={mixed} />;
    case 'text':
      return <TextControl {...props} spelling={control.spelling} look={control.look} />;
    case 'pattern':
      return <PatternControl {...props} />;
    case 'values':
      return <ValuesControl {...props} spelling={control.spelling} standIns={control.standIns} />;
    case 'names':
      return <NamesControl {...props} names={control.names} />;
    case 'choice':
      return <ChoiceControl {...props} options={control.options} none={control.none} />;
    case 'expression':
      return scope && <ExpressionControl {...props} scope={scope} />;
  }
}

export function applicable(settings: readonly Setting[], { outline, rows }: Inspected): Setting[] {
  return settings.filter((setting) => rows.every((row) => setting.control(row, outline)));
}

function SettingControl({ setting, outline, rows }: Inspected & { readonly setting: Setting }): ReactNode {
  const { id, width = 1 } = setting;
  const [row] = rows;
  const control = row && setting.control(row, outline);
  if (!row || !control) return null;
  const defined = outline.catalogue.keywords.find(({ name }) => name === id);
  const inherited = rows.length === 1 ? row.inherited[id] : undefined;
  const valueIn = (each: Row): JsonValue | undefined =>
    control.kind === 'flag' ? (each.settings[id] ?? each.inherited[id]) === true : each.settings[id];
  const mixed = rows.some((each) => !jsonEqual(valueIn(each), valueIn(row)));

  function commit(entered: JsonValue | undefined): Promise<string | undefined> {
    const isPlainFalse = control && control.kind === 'flag' && entered === false && inherited !== true;
    const coalesce = control && ['text', 'expression'].includes(control.kind) ? `${row?.id} ${id}` : undefined;
    return change(
      { kind: 'set', paths: rows.map(({ path }) => path), setting: id, value: isPlainFalse ? undefined : entered },
      { coalesce, inline: true },
    );
  }

  return (
    <div data-setting={id} className={cn('min-w-0', widthClasses[width])}>
      <AnyControl
        control={control}
        label={setting.label ?? defined?.label ?? id}
        help={[setting.keyword ?? id, defined?.description].filter(Boolean).join('\n')}
        value={mixed ? undefined : valueIn(row)}
        mixed={mixed}
        placeholder={
          mixed
            ? (setting.whenMixed ?? 'Mixed')
            : inherited === undefined
              ? setting.placeholder
              : `${asText.write(inherited)} (inherited)`
        }
        scope={
          control.kind === 'expression'
            ? { outline, fields: fieldsOfRow(outline, parentOf(outline, row)).filter((field) => field !== row) }
            : undefined
        }
        commit={commit}
      />
    </div>
  );
}

interface SettingsProps extends Inspected {
  readonly settings: readonly Setting[];
  readonly className?: string;
}

/** The settings that apply to every selected row. */
export function Settings({ settings, className = gridClass, ...inspected }: SettingsProps): ReactNode {
  const shown = applicable(settings, inspected);
  if (shown.length === 0) return null;
  return (
    <div className={className}>
      {shown.map((setting) => (
        <SettingControl key={setting.id} setting={setting} {...inspected} />
      ))}
    </div>
  );
}

export function Flags(props: SettingsProps): ReactNode {
  return <Settings {...props} className="flex flex-wrap gap-x-4" />;
}
