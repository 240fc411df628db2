import { Fragment, type ReactNode } from 'react';
import { MenuItem, MenuSeparator } from '../../ui/menu.tsx';
import { useBuilder } from '../builder-store.ts';
import { rowActions, runAction } from './row-actions.ts';
import { subjectOf } from './tree-state.ts';

/** The actions that apply to the selection. */
export function RowMenuItems(): ReactNode {
  const subject = subjectOf(useBuilder());
  const actions = rowActions.filter(({ section, prepare }) => section !== undefined && subject && prepare(subject));
  return actions.map(({ id, title, icon, keys, section }, index) => (
    <Fragment key={id}>
      {index > 0 && actions[index - 1]?.section !== section && <MenuSeparator />}
      <MenuItem icon={icon} shortcut={keys?.[0]} danger={id === 'delete'} onSelect={() => runAction(id)}>
        {title}
      </MenuItem>
    </Fragment>
  ));
}
