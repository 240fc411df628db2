export { type DiffOptions, diffContracts } from './diff-contracts.ts';
export { type GeneratedSample, generateSamples, type SampleOptions } from './examples/generate-samples.ts';
export { runSamples, type SampleRun } from './examples/run-samples.ts';
export type { ContractInput } from './model-of.ts';
export * from './policy.ts';
export type { Merge } from './versions/merge-lines.ts';
export { mergeTexts } from './versions/merge-texts.ts';
