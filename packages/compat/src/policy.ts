// What a page or a server needs to apply and show a comparison, without the engine that makes one.
export type { Bump, Change, ChangeDirection, Diff, Direction, DirectionName, Verdict } from './diff-result.ts';
export { undecidedDiff } from './diff-result.ts';
export type { ChangelogEntry, MarkdownOptions } from './report/markdown.ts';
export { changelogToMarkdown, diffToMarkdown } from './report/markdown.ts';
export { diffToText, exampleText } from './report/plain-text.ts';
export { changeLabels, exampleCaptions, verdictLabels, verdictSentences } from './report/verdict-words.ts';
export type { Policy, PolicyRefusal, ProposedSave, Verdicts, VersionRequest } from './versions/policy.ts';
export { brokenDirections, checkPolicy, policies, proposeVersion } from './versions/policy.ts';
export { compareVersions, isVersion, nextVersion } from './versions/version-number.ts';
