import { isJsonObject, type JsonObject, type JsonValue, type RuleUse, toPointer } from '@covenant/contract';
import type { RuleOption } from '@covenant/model';
import { ArrowDown, ArrowUp, Plus, SlidersHorizontal, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Badge } from '../../ui/badge.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { cn } from '../../ui/cn.ts';
import { change } from '../change.ts';
import { ChoiceControl } from '../controls/choice-controls.tsx';
import { LookupControl } from '../controls/lookup-control.tsx';
import { Picker, type PickerOption } from '../controls/picker.tsx';
import type { ControlProps } from '../controls/text-control.tsx';
import { asCount, asNumber, asText } from '../controls/typed-values.ts';
import { fieldsOfRow, type Outline, parentOf, type Row, type RuleKind } from '../outline/outline.ts';
import { FailureControls, useOptions } from './failure-controls.tsx';
import { cardClass, Section } from './section.tsx';
import { AnyControl, gridClass, type Inspected, widthClasses } from './setting-control.tsx';
import { type Control, valueControlOf, valueSpellingOf } from './settings.ts';

const wording = {
  coercions: { title: 'Clean-up steps', add: 'Add step', hint: 'Convert or tidy the value before it is checked.' },
  validations: { title: 'Rules', add: 'Add rule', hint: 'Further tests, each with its own message if you like.' },
};

function optionsFor({ outline, rows }: Inspected, kind: RuleKind): PickerOption<string>[] {
  const options = outline.catalogue[kind]
    .filter(
      ({ name }) => kind === 'coercions' || !rows.every((row) => row.validations.some((use) => use.name === name)),
    )
    .map(({ name, label, description, fits }) => {
      const suits = rows.every(({ types }) => !fits || !types || types.some((type) => fits.includes(type)));
      return { value: name, label, description, synonyms: name, group: suits ? 'For this type' : 'For other types' };
    });
  return options.sort((left, right) => right.group.localeCompare(left.group));
}

export function RuleList({ kind, ...inspected }: Inspected & { readonly kind: RuleKind }): ReactNode {
  const { outline, rows } = inspected;
  const { title, add, hint } = wording[kind];
  const [row] = rows.length === 1 ? rows : [];
  const uses = row?.[kind] ?? [];
  const picker = (
    <Picker
      wide
      label={add}
      options={() => optionsFor(inspected, kind)}
      onPick={(name) =>
        change(
          { kind: 'addRule', paths: rows.map(({ path }) => path), rules: kind, name },
          { done: row ? undefined : `Added to ${rows.length} fields` },
        )
      }
      trigger={
        <Button size="sm" variant="ghost" icon={Plus}>
          {add}
        </Button>
      }
    />
  );
  return (
    <Section
      title={title}
      hint={row ? uses.length === 0 && hint : 'What you add goes to every selected field.'}
      action={picker}
    >
      {row &&
        uses.map((use, index) => {
          const repeat = uses.slice(0, index).filter(({ name }) => name === use.name).length;
          return (
            <RuleCard key={`${use.name} ${repeat}`} outline={outline} row={row} kind={kind} use={use} index={index} />
          );
        })}
    </Section>
  );
}

interface RuleProps {
  readonly outline: Outline;
  readonly row: Row;
}

function RuleCard({
  outline,
  row,
  kind,
  use,
  index,
}: RuleProps & { readonly kind: RuleKind; readonly use: RuleUse; readonly index: number }): ReactNode {
  const rule = outline.catalogue[kind].find(({ name }) => name === use.name);
  const label = rule?.label ?? use.name;
  const [showsAll, setShowsAll] = useState(false);
  // What was set when the card appeared stays in view, also while it is being cleared.
  const [shown] = useState(() => new Set<string>());
  for (const name of [...Object.keys(use.options), ...(use.message === undefined ? [] : ['message'])]) shown.add(name);
  const place = { path: row.path, rule: use.path };
  const written: JsonObject = {
    ...use.options,
    ...(use.message !== undefined && { message: use.message }),
    ...(use.severity === 'warning' && { severity: 'warning' }),
  };
  const bind = useOptions(written, (options, name) =>
    change({ kind: 'configureRule', ...place, options }, { inline: true, coalesce: `${toPointer(use.path)} ${name}` }),
  );
  const last = row[kind].length - 1;
  const options = rule?.options.filter(({ name, required }) => showsAll || required || shown.has(name)) ?? [];
  // "At most" and its number read as one phrase, so they share a line.
  const threshold = options.find(({ name, required }) => name === 'threshold' && required);
  return (
    <fieldset aria-label={label} className={cn(cardClass, 'min-w-0')}>
      <div className="flex min-h-8 items-center gap-0.5 py-1 pr-1 pl-2.5">
        {last > 0 && <span className="mr-1.5 text-faint text-xs tabular-nums">{index + 1}</span>}
        <span className="mr-1.5 truncate" title={`${use.name}\n${rule?.description ?? ''}`}>
          {label}
        </span>
        {threshold && (
          <div className="relative mr-1.5 w-28 shrink-0 [&_input]:h-6 [&_label]:sr-only">
            <OptionControl outline={outline} row={row} option={threshold} {...bind(threshold.name)} />
          </div>
        )}
        {use.severity === 'warning' && <Badge>warning only</Badge>}
        <span className="flex-1" />
        <IconButton
          size="sm"
          icon={SlidersHorizontal}
          label="All options"
          aria-pressed={showsAll}
          onClick={() => setShowsAll(!showsAll)}
        />
        {index > 0 && (
          <IconButton
            size="sm"
            icon={ArrowUp}
            label="Move earlier"
            onClick={() => change({ kind: 'moveRule', ...place, by: -1 })}
          />
        )}
        {index < last && (
          <IconButton
            size="sm"
            icon={ArrowDown}
            label="Move later"
            onClick={() => change({ kind: 'moveRule', ...place, by: 1 })}
          />
        )}
        <IconButton
          size="sm"
          icon={X}
          label={`Remove: ${label}`}
          onClick={() => change({ kind: 'removeRule', ...place })}
        />
      </div>
      <div className={cn(gridClass, 'px-2.5 pb-2.5 empty:hidden')}>
        {options
          .filter((option) => option !== threshold)
          .map((option) => (
            <OptionControl key={option.name} outline={outline} row={row} option={option} {...bind(option.name)} />
          ))}
        {(showsAll || shown.has('message')) && <FailureControls bind={bind} />}
      </div>
    </fieldset>
  );
}

function controlOf({ kind }: RuleOption, row: Row): [Control, keyof typeof widthClasses] {
  const zones = (): PickerOption<string>[] =>
    ['UTC', ...Intl.supportedValuesOf('timeZone')].map((value) => ({ value, label: value }));
  const controls: Partial<Record<RuleOption['kind'], [Control, keyof typeof widthClasses]>> = {
    number: [{ kind: 'text', spelling: asNumber }, 1],
    count: [{ kind: 'text', spelling: asCount }, 1],
    texts: [{ kind: 'values' }, 4],
    values: [{ kind: 'values', spelling: valueSpellingOf(row) }, 4],
    pattern: [{ kind: 'text', look: 'code' }, 2],
    'date-format': [{ kind: 'text', look: 'code' }, 2],
    expression: [{ kind: 'expression' }, 4],
    timezone: [{ kind: 'choice', none: 'UTC', options: zones }, 2],
  };
  return controls[kind] ?? [{ kind: 'text' }, 2];
}

function OptionControl({
  outline,
  row,
  option,
  ...bound
}: RuleProps & { readonly option: RuleOption } & Pick<ControlProps, 'value' | 'commit'>): ReactNode {
  const siblings =
    row.role === 'field' ? fieldsOfRow(outline, parentOf(outline, row)).filter((field) => field !== row) : [];
  const usual = option.default ?? undefined;
  const props = {
    ...bound,
    label: option.label,
    help: `${option.name}\n${option.description}`,
    placeholder:
      usual === undefined
        ? option.kind === 'timezone'
          ? undefined
          : `Such as “${asText.write(option.example)}”`
        : [usual].flat().map(asText.write).join(', '),
  };
  if (option.kind === 'lookup')
    return <LookupControl {...props} className={widthClasses[4]} spelling={valueSpellingOf(row)} />;
  if (option.kind === 'condition') return <ConditionOption {...props} siblings={siblings} />;
  const [control, width] = controlOf(option, row);
  return (
    <AnyControl
      {...props}
      control={control}
      className={widthClasses[width]}
      scope={{ outline, fields: siblings, own: row }}
    />
  );
}

function ConditionOption({ value, commit, siblings }: ControlProps & { readonly siblings: readonly Row[] }): ReactNode {
  const condition = isJsonObject(value) ? value : {};
  const other = siblings.find(({ name }) => name === condition.field);
  const set = (key: string) => (entered: JsonValue | undefined) => commit({ ...condition, [key]: entered ?? null });
  return (
    <>
      <ChoiceControl
        label="Other field"
        className={widthClasses[2]}
        value={condition.field}
        commit={set('field')}
        options={() => siblings.map(({ name }) => ({ value: name, label: name }))}
      />
      <AnyControl
        label="Has the value"
        className={widthClasses[2]}
        value={condition.value ?? undefined}
        commit={set('value')}
        control={other ? valueControlOf(other, 'Empty') : { kind: 'text' }}
      />
    </>
  );
}
