import { create } from 'zustand';
import { preferences } from '../app/preferences.ts';

export type ThemeChoice = 'light' | 'dark' | 'system';

interface ThemeState {
  readonly choice: ThemeChoice;
  readonly resolved: 'light' | 'dark';
}

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function applyTheme(choice: string | null): ThemeState {
  const state: ThemeState =
    choice === 'light' || choice === 'dark'
      ? { choice, resolved: choice }
      : { choice: 'system', resolved: systemIsDark.matches ? 'dark' : 'light' };
  document.documentElement.dataset.theme = state.resolved;
  return state;
}

export const useTheme = create<ThemeState>(() => applyTheme(preferences.getItem('theme')));

export function chooseTheme(choice: ThemeChoice): void {
  preferences.setItem('theme', choice);
  useTheme.setState(applyTheme(choice));
}

systemIsDark.addEventListener('change', () => useTheme.setState(applyTheme(useTheme.getState().choice)));
