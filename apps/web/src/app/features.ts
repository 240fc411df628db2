import type { Feature } from './feature.ts';

const found = Object.values(
  import.meta.glob<Feature>(['../*/feature.ts', '!../app/*'], { eager: true, import: 'feature' }),
);

/** Every folder's `feature.ts`, as one. */
export const features: Required<Feature> = {
  panes: Object.assign({}, ...found.map((feature) => feature.panes)),
  dialogs: Object.assign({}, ...found.map((feature) => feature.dialogs)),
  pages: Object.assign({}, ...found.map((feature) => feature.pages)),
  commands: found.flatMap((feature) => feature.commands ?? []),
};
