import {
  BookOpen,
  Braces,
  Code,
  FlaskConical,
  GitCompareArrows,
  Info,
  ListTree,
  type LucideIcon,
  Network,
  TextCursorInput,
} from 'lucide-react';
import { features } from '../app/features.ts';
import { type PaneId, paneSides, type Side } from '../document/view-store.ts';

export const paneLooks: Readonly<Record<PaneId, { readonly label: string; readonly icon: LucideIcon }>> = {
  fields: { label: 'Fields', icon: ListTree },
  code: { label: 'Code', icon: Code },
  diagram: { label: 'Diagram', icon: Network },
  about: { label: 'About', icon: Info },
  form: { label: 'Form', icon: TextCursorInput },
  types: { label: 'Types', icon: Braces },
  'test-data': { label: 'Test data', icon: FlaskConical },
  docs: { label: 'Docs', icon: BookOpen },
  changes: { label: 'Changes', icon: GitCompareArrows },
};

export function panesOn(side: Side): PaneId[] {
  return paneSides[side].filter((pane) => features.panes[pane]);
}
