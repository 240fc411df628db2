import { FilePlus2, House, Keyboard, Library, Monitor, Moon, Search, Settings, Sun } from 'lucide-react';
import { router } from '../app/router.ts';
import { startBlank } from '../start/blank-contract.ts';
import { chooseTheme } from '../theme/theme-store.ts';
import { type Command, showOverlay } from './command-store.ts';

/** Offered on every page. */
export const appCommands: readonly Command[] = [
  { id: 'start', title: 'Start page', group: 'Go to', icon: House, run: () => router.navigate({ to: '/' }) },
  {
    id: 'library',
    title: 'Contracts',
    group: 'Go to',
    icon: Library,
    run: () => router.navigate({ to: '/contracts' }),
  },
  {
    id: 'settings',
    title: 'Settings',
    group: 'Go to',
    icon: Settings,
    run: () => router.navigate({ to: '/settings/$section', params: { section: 'account' } }),
  },
  { id: 'new', title: 'New blank contract', group: 'General', icon: FilePlus2, run: () => startBlank() },
  {
    id: 'palette',
    title: 'Command palette',
    group: 'General',
    icon: Search,
    shortcut: 'mod+k',
    everywhere: true,
    run: () => showOverlay('palette'),
  },
  {
    id: 'shortcuts',
    title: 'Keyboard shortcuts',
    group: 'General',
    icon: Keyboard,
    shortcut: '?',
    run: () => showOverlay('shortcuts'),
  },
  { id: 'theme-light', title: 'Light theme', group: 'Theme', icon: Sun, run: () => chooseTheme('light') },
  { id: 'theme-dark', title: 'Dark theme', group: 'Theme', icon: Moon, run: () => chooseTheme('dark') },
  { id: 'theme-system', title: 'System theme', group: 'Theme', icon: Monitor, run: () => chooseTheme('system') },
];
