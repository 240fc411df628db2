import { adminRouter, sessionRouter } from './accounts/session-router.ts';
import { activityRouter } from './activity/activity-router.ts';
import { createRouter } from './api/procedures.ts';
import { commentsRouter } from './comments/comments-router.ts';
import { contractsRouter } from './contracts/contracts-router.ts';
import { draftsRouter } from './drafts/drafts-router.ts';
import { referencesRouter } from './references/references-router.ts';
import { sharesRouter } from './shares/shares-router.ts';
import { tokensRouter } from './tokens/tokens-router.ts';
import { versionsRouter } from './versions/versions-router.ts';
import { invitationsRouter } from './workspaces/invitations-router.ts';
import { membersRouter, workspacesRouter } from './workspaces/workspaces-router.ts';

export const router = createRouter({
  session: sessionRouter,
  contracts: contractsRouter,
  versions: versionsRouter,
  references: referencesRouter,
  drafts: draftsRouter,
  shares: sharesRouter,
  comments: commentsRouter,
  activity: activityRouter,
  workspaces: workspacesRouter,
  members: membersRouter,
  invitations: invitationsRouter,
  tokens: tokensRouter,
  admin: adminRouter,
});
