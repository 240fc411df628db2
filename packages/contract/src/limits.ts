/** What a contract may not exceed. Each is refused before the work that it would cause. */
export const limits = {
  textBytes: 10 * 1024 * 1024,
  nesting: 200,
  /** Values that YAML aliases may add to a document when they are written out. */
  aliasExpansion: 100_000,
  /** Subschemas in the resolved view, where generics and settings can multiply them. */
  schemaNodes: 500_000,
} as const;
