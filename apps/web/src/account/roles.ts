import type { Workspace } from './use-account.ts';

export type Role = Workspace['role'];

export const roles: Readonly<Record<Role, { readonly label: string; readonly may: string }>> = {
  viewer: { label: 'Viewer', may: 'read and comment' },
  editor: { label: 'Editor', may: 'save, share and archive' },
  owner: { label: 'Owner', may: 'edit and manage members' },
};
