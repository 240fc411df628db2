import { Link, Navigate, useParams } from '@tanstack/react-router';
import { Activity, Building2, KeyRound, type LucideIcon, Server, User, Users } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import { SignedIn } from '../account/signed-in.tsx';
import { type Account, useWorkspace } from '../account/use-account.ts';
import { NoWorkspace, WorkspaceSwitcher } from '../account/workspace-switcher.tsx';
import { Page } from '../app/page.tsx';
import { Button } from '../ui/button.tsx';
import { AccountSettings } from './account-settings.tsx';
import { ActivityLog } from './activity-log.tsx';
import { MemberSettings } from './member-settings.tsx';
import type { WorkspaceProps } from './section.tsx';
import { ServerSettings } from './server-settings.tsx';
import { TokenSettings } from './token-settings.tsx';
import { WorkspaceSettings } from './workspace-settings.tsx';

interface SettingsSection<Props> {
  readonly id: string;
  readonly label: string;
  readonly icon: LucideIcon;
  readonly Content: ComponentType<Props>;
}

type OwnSection = SettingsSection<{ readonly account: Account }>;

const accountSection: OwnSection = { id: 'account', label: 'Account', icon: User, Content: AccountSettings };
const serverSection: OwnSection = { id: 'server', label: 'Server', icon: Server, Content: ServerSettings };
const workspaceSections: readonly SettingsSection<WorkspaceProps>[] = [
  { id: 'workspace', label: 'General', icon: Building2, Content: WorkspaceSettings },
  { id: 'members', label: 'Members', icon: Users, Content: MemberSettings },
  { id: 'tokens', label: 'API tokens', icon: KeyRound, Content: TokenSettings },
  { id: 'activity', label: 'Activity', icon: Activity, Content: ActivityLog },
];

export default function SettingsPage(): ReactNode {
  return (
    <Page title="Settings">
      <SignedIn reason="to change your settings">{(account) => <Settings account={account} />}</SignedIn>
    </Page>
  );
}

function Settings({ account }: { readonly account: Account }): ReactNode {
  const { section } = useParams({ from: '/settings/$section' });
  const workspace = useWorkspace();
  const ownSections = account.isAdmin ? [accountSection, serverSection] : [accountSection];
  const own = ownSections.find(({ id }) => id === section);
  const shared = workspaceSections.find(({ id }) => id === section);
  if (!own && !shared) return <Navigate to="/settings/$section" params={{ section: 'account' }} replace />;
  return (
    <div className="mx-auto flex w-full max-w-5xl gap-x-10 gap-y-6 px-4 pt-8 pb-12 max-md:flex-col">
      <nav aria-label="Settings" className="flex shrink-0 gap-0.5 max-md:flex-wrap md:w-56 md:flex-col">
        {ownSections.map(sectionLink)}
        <WorkspaceSwitcher className="justify-between text-faint text-xs max-md:w-full md:mt-4" />
        {workspaceSections.map(sectionLink)}
      </nav>
      <div className="flex min-w-0 flex-1 flex-col gap-8">
        <h1 className="-mb-3 font-semibold text-xl tracking-tight">{(own ?? shared)?.label}</h1>
        {own && <own.Content account={account} />}
        {shared &&
          (workspace ? <shared.Content key={workspace.id} account={account} workspace={workspace} /> : <NoWorkspace />)}
      </div>
    </div>
  );
}

function sectionLink({ id, label, icon }: Omit<OwnSection, 'Content'>): ReactNode {
  return (
    <Button
      key={id}
      asChild
      variant="ghost"
      icon={icon}
      className="h-8 justify-start gap-2 aria-[current]:bg-hover aria-[current]:text-ink"
    >
      <Link to="/settings/$section" params={{ section: id }}>
        {label}
      </Link>
    </Button>
  );
}
