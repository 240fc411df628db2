/** docs/server.md states each of these. */
export const serverLimits = {
  /** Room for the largest contract once JSON has escaped it. */
  bodyBytes: 16 * 1024 * 1024,
  anonymousBodyBytes: 16 * 1024,
  /** For requests that the main thread parses. Records to validate are parsed in a thread. */
  bodyDepth: 64,
  bodyValues: 20_000,
  batchCalls: 50,
  recordsPerRequest: 10_000,
  issuesPerAnswer: 1000,
  waitingTasks: 512,
  waitingBytes: 256 * 1024 * 1024,
  references: 200,
  referencedBytes: 32 * 1024 * 1024,
  draftsPerUser: 200,
  storedChanges: 500,
  searchedFields: 10_000,
} as const;
