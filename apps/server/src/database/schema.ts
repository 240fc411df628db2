export * from './schema/accounts.ts';
export * from './schema/contracts.ts';
export * from './schema/workspaces.ts';
