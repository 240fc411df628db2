import { ChevronsDownUp, ChevronsUpDown, Plus } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { preferences } from '../app/preferences.ts';
import { type Command, useCommands } from '../commands/command-store.ts';
import { showPane } from '../document/view-store.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { SearchInput } from '../ui/input.tsx';
import { Loading } from '../ui/progress.tsx';
import { Toolbar } from '../ui/toolbar.tsx';
import { Tooltip } from '../ui/tooltip.tsx';
import { setOpen, useBuilder } from './builder-store.ts';
import { useOutline } from './change.ts';
import type { Outline } from './outline/outline.ts';
import { FieldTree } from './tree/field-tree.tsx';
import { focusTree, searchId } from './tree/focus.ts';
import { KeysPopover } from './tree/keys-popover.tsx';
import { rowActions, runAction } from './tree/row-actions.ts';
import { definitionIcon } from './type-icons.ts';
import { InspectorToggle, WithInspector } from './with-inspector.tsx';

const commands: readonly Command[] = rowActions.map(({ id, title, icon }) => ({
  id: `fields-${id}`,
  title,
  icon,
  group: 'Fields',
  edits: true,
  run(): void {
    showPane('fields');
    runAction(id);
  },
}));

export default function FieldsPane(): ReactNode {
  const outline = useOutline();
  const [inspecting, setInspecting] = useState(() => preferences.getItem('inspector') !== 'hidden');
  useCommands(commands);
  useEffect(() => preferences.setItem('inspector', inspecting ? 'shown' : 'hidden'), [inspecting]);
  if (!outline) return <Loading />;
  return (
    <>
      <FieldsToolbar outline={outline}>
        <InspectorToggle shown={inspecting} onChange={setInspecting} />
      </FieldsToolbar>
      <WithInspector
        id="fields"
        outline={outline}
        hidden={!inspecting}
        onAsked={() => setInspecting(true)}
        onLeave={focusTree}
      >
        <FieldTree outline={outline} />
      </WithInspector>
    </>
  );
}

function FieldsToolbar({ outline, children }: { readonly outline: Outline; readonly children: ReactNode }): ReactNode {
  const search = useBuilder((state) => state.search);
  const groups = useMemo(
    () =>
      [...outline.rows.values()]
        .filter(({ children, role }) => children.length > 0 && role !== 'root')
        .map(({ id }) => id),
    [outline],
  );
  const isFolded = useBuilder(({ opened }) => groups.length > 0 && groups.every((id) => opened.get(id) === false));
  return (
    <Toolbar className="gap-1">
      <SearchInput
        id={searchId}
        label="Search fields"
        className="mr-auto w-52"
        value={search}
        onValueChange={(text) => useBuilder.setState({ search: text, newRow: undefined })}
        onKeyDown={(event) => {
          if (event.key === 'Escape') useBuilder.setState({ search: '' });
          if (!['ArrowDown', 'Enter', 'Escape'].includes(event.key)) return;
          event.preventDefault();
          focusTree(event.key !== 'Escape');
        }}
      />
      <IconButton
        icon={isFolded ? ChevronsUpDown : ChevronsDownUp}
        label={isFolded ? 'Open all groups' : 'Fold all groups'}
        disabled={groups.length === 0}
        onClick={() => setOpen(groups, isFolded)}
      />
      {children}
      <KeysPopover />
      <Tooltip content="A group that several fields can have as their type">
        <Button variant="ghost" icon={definitionIcon} onClick={() => runAction('add-definition')}>
          <span className="@max-xl:sr-only">Add definition</span>
        </Button>
      </Tooltip>
      <Tooltip content="Type a name, or paste a column of names" shortcut="n">
        <Button icon={Plus} className="ml-1" onClick={() => runAction('add')}>
          Add field
        </Button>
      </Tooltip>
    </Toolbar>
  );
}
