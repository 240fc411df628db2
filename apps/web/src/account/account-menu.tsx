import { useNavigate } from '@tanstack/react-router';
import { Ellipsis, Keyboard, LogOut, Monitor, Moon, Search, Settings, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { showOverlay } from '../commands/command-store.ts';
import { chooseTheme, useTheme } from '../theme/theme-store.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Button } from '../ui/button.tsx';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../ui/menu.tsx';
import { toast } from '../ui/toast.ts';
import { signOut } from './auth-requests.ts';
import { requireAccount } from './require-account.ts';
import { useSession } from './use-account.ts';

export const themes = [
  { value: 'light', label: 'Light', icon: Sun },
  { value: 'dark', label: 'Dark', icon: Moon },
  { value: 'system', label: 'System', icon: Monitor },
] as const;

export function AccountMenu(): ReactNode {
  const session = useSession();
  const account = session?.user;
  const theme = useTheme((state) => state.choice);
  const navigate = useNavigate();
  const trigger = (
    <Button variant="ghost" aria-label="Account and preferences" className="ml-1 w-7 px-0">
      {account ? <Avatar name={account.name} /> : <Ellipsis className="size-4" aria-hidden />}
    </Button>
  );
  return (
    <>
      {session && !account && (
        <Button variant="ghost" className="ml-1" onClick={() => requireAccount()}>
          Sign in
        </Button>
      )}
      <Menu trigger={trigger} align="end" className="w-64">
        {account && (
          <>
            <MenuLabel>{account.email}</MenuLabel>
            <MenuItem
              icon={Settings}
              onSelect={() => navigate({ to: '/settings/$section', params: { section: 'account' } })}
            >
              Settings
            </MenuItem>
          </>
        )}
        <MenuItem icon={Search} shortcut="mod+k" onSelect={() => showOverlay('palette')}>
          Command palette
        </MenuItem>
        <MenuItem icon={Keyboard} shortcut="?" onSelect={() => showOverlay('shortcuts')}>
          Keyboard shortcuts
        </MenuItem>
        <MenuSeparator />
        <MenuLabel>Theme</MenuLabel>
        {themes.map(({ value, label, icon }) => (
          <MenuItem key={value} icon={icon} checked={theme === value} onSelect={() => chooseTheme(value)}>
            {label}
          </MenuItem>
        ))}
        {account && (
          <>
            <MenuSeparator />
            <MenuItem icon={LogOut} onSelect={() => signOut().catch((error) => toast.error(errorMessage(error)))}>
              Sign out
            </MenuItem>
          </>
        )}
      </Menu>
    </>
  );
}
