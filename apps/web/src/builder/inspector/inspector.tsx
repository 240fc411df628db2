import { ChevronDown, Plus, Trash2 } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { usePaneVisible } from '../../designer/pane-visibility.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { TabList, TabPanel, Tabs } from '../../ui/tabs.tsx';
import { inspect, selectedRows, useBuilder } from '../builder-store.ts';
import { change } from '../change.ts';
import { TypePicker } from '../controls/type-picker.tsx';
import type { Outline, Row } from '../outline/outline.ts';
import { canRename, canRetype, runAction } from '../tree/row-actions.ts';
import { iconOf } from '../type-icons.ts';
import { ConditionEditor, LimitField } from './condition-editor.tsx';
import { NameField } from './name-field.tsx';
import { OwnProperties } from './own-properties.tsx';
import { RowProblems, RowRelations } from './row-notices.tsx';
import { RulesTab } from './rules-tab.tsx';
import { Section } from './section.tsx';
import { Flags, type Inspected, Settings } from './setting-control.tsx';
import {
  advancedFlags,
  advancedSettings,
  configSettingsOf,
  detailSettings,
  presenceSettings,
  usageFlags,
  usageSettings,
} from './settings.ts';
import { TryValue } from './try-value.tsx';
import './scroll-hint.css';

type Tab = 'details' | 'rules' | 'usage' | 'advanced';

const panelClass = 'scroll-hint @container gap-2 overflow-y-auto px-3 py-2.5 *:shrink-0';

interface InspectorProps {
  readonly outline: Outline;
  readonly onLeave: () => void;
}

/** Everything about the selected rows. With several selected, a change goes to all of them. */
export const Inspector = memo(function Inspector({ outline, onLeave }: InspectorProps): ReactNode {
  const selected = useBuilder((state) => state.selected);
  const stamp = useBuilder((state) => state.stamp);
  const rows = useMemo(() => selectedRows({ outline, selected }), [outline, selected]);
  const [chosen, setChosen] = useState<{ tab: Tab; stamp: number }>({ tab: 'details', stamp });
  const [row] = rows.length === 1 ? rows : [];
  // A condition opens on its test, whichever tab it was reached from.
  const tab = row && !canRetype(row) && chosen.stamp !== stamp ? 'details' : chosen.tab;
  const count = row ? row.coercions.length + row.validations.length + row.checks.length : 0;
  const tabs = [
    { value: 'details', label: 'Details' },
    { value: 'rules', label: 'Rules', count: count || undefined },
    { value: 'usage', label: 'Usage' },
    { value: 'advanced', label: 'Advanced' },
  ];
  const inspected = { outline, rows };
  const box = useRef<HTMLElement>(null);
  const visible = usePaneVisible();
  const asked = useBuilder((state) => (visible ? state.inspecting : undefined));
  if (asked && tab !== 'details') setChosen({ tab: 'details', stamp });

  useLayoutEffect(() => {
    if (!asked) return;
    // A tab's panel is filled just after it is chosen.
    queueMicrotask(() => {
      const control =
        box.current?.querySelector<HTMLElement>(`[data-setting=${asked}] :is(input, textarea)`) ??
        box.current?.querySelector<HTMLElement>('[role=tabpanel] button');
      control?.focus();
      if (control instanceof HTMLInputElement) control.select();
      inspect(undefined);
    });
  }, [asked]);

  function onKeyDown({ key, defaultPrevented, target, currentTarget }: KeyboardEvent): void {
    if (key === 'Escape' && !defaultPrevented && currentTarget.contains(target as Node)) onLeave();
  }

  if (rows.length === 0) return null;
  return (
    <section
      ref={box}
      aria-label="Inspector"
      onKeyDown={onKeyDown}
      className="flex h-full flex-col overflow-hidden bg-canvas"
    >
      <Tabs value={tab} onValueChange={(next) => setChosen({ tab: next, stamp })}>
        <div data-setting="name" className="flex shrink-0 items-center gap-1 border-b pr-1 pl-3">
          {row && canRename(row) ? (
            <NameField key={stamp} row={row} />
          ) : (
            <h2 className="min-w-0 flex-1 truncate font-semibold">{row?.name ?? `${rows.length} rows selected`}</h2>
          )}
          <TabList label="Inspector" tabs={tabs} className="border-0 px-0" />
          <IconButton
            icon={Trash2}
            label="Delete"
            disabled={rows.some(({ role }) => role === 'root')}
            onClick={() => runAction('delete')}
          />
        </div>
        <div key={stamp} data-document-undo className="flex min-h-0 flex-1 flex-col">
          <TabPanel value="details" className={panelClass}>
            <Details {...inspected} row={row} />
          </TabPanel>
          <TabPanel value="rules" className={panelClass}>
            <RulesTab {...inspected} />
          </TabPanel>
          <TabPanel value="usage" className={panelClass}>
            <Flags {...inspected} settings={usageFlags} />
            <Settings {...inspected} settings={usageSettings} />
            {row && <OwnProperties outline={outline} row={row} />}
          </TabPanel>
          <TabPanel value="advanced" className={panelClass}>
            <Advanced {...inspected} row={row} />
          </TabPanel>
        </div>
      </Tabs>
      {row && canRetype(row) && <TryValue key={stamp} outline={outline} row={row} />}
    </section>
  );
});

type TabProps = Inspected & { readonly row: Row | undefined };

function Details({ row, ...inspected }: TabProps): ReactNode {
  const { outline, rows } = inspected;
  const [first] = rows;
  const isAlike = rows.every(({ typeLabel }) => typeLabel === first?.typeLabel);
  const isCondition = row !== undefined && !canRetype(row);
  const additions = { field: undefined, position: 'Add a position', branch: 'Add an alternative' };
  const addition = row?.holds && additions[row.holds];
  return (
    <>
      {row && <RowProblems outline={outline} row={row} />}
      {isCondition && <ConditionEditor outline={outline} row={row} />}
      {first && !isCondition && (
        <div className="flex flex-wrap items-center gap-x-4 gap-y-1">
          <TypePicker
            rows={() => rows}
            trigger={
              <Button
                icon={isAlike ? iconOf(first) : undefined}
                title={isAlike ? first.typeKeywords : undefined}
                aria-label={`Type: ${isAlike ? first.typeLabel : 'mixed'}`}
                className="max-w-56 font-normal"
              >
                <span className="truncate">{isAlike ? first.typeLabel : 'Mixed types'}</span>
                <ChevronDown className="size-3.5 text-faint" aria-hidden />
              </Button>
            }
          />
          <Flags {...inspected} settings={presenceSettings} />
        </div>
      )}
      {row && <RowRelations outline={outline} row={row} />}
      <Settings
        {...inspected}
        settings={isCondition ? detailSettings.filter(({ id }) => id === 'requires') : detailSettings}
      />
      {isCondition && <LimitField outline={outline} row={row} />}
      {addition && (
        <Button size="sm" icon={Plus} className="self-start" onClick={() => runAction('add-inside')}>
          {addition}
        </Button>
      )}
    </>
  );
}

function Advanced({ row, ...inspected }: TabProps): ReactNode {
  return (
    <>
      <Settings {...inspected} settings={advancedSettings} />
      <Flags {...inspected} settings={advancedFlags} />
      <Section title="Settings" hint="These hold here and for everything inside.">
        <Settings {...inspected} settings={configSettingsOf(inspected.outline)} />
      </Section>
      {row && (row.type === 'group' || row.type === 'map') && (
        <Button
          size="sm"
          icon={Plus}
          className="self-start"
          onClick={() => change({ kind: 'addPattern', path: row.path })}
        >
          Describe fields whose names match a pattern
        </Button>
      )}
    </>
  );
}
