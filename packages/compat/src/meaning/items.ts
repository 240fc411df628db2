import type { Site } from '@covenant/model';
import type { Formula } from '../logic/formula.ts';
import { aboutOutput, seenInside } from './pullback.ts';
import type { Reading, Translation } from './translation.ts';
import { unevaluatedItems } from './unevaluated.ts';

export function itemsFormula(translation: Translation, site: Site, { merged = false }: Reading): Formula {
  const { logic } = translation;
  const { prefix, rest, containers } = site.array;
  function value(item: Site): Formula {
    return item.onError ? logic.always : translation.accepts(item, { merged });
  }
  const positions = [
    ...prefix.map((item, index) => logic.item(index, value(item))),
    rest ? logic.items(prefix.length, value(rest)) : logic.always,
  ];
  const counts = containers.flatMap(({ node: { minContains = 1, maxContains }, test }) => [
    logic.some(0, translation.accepts(test), minContains),
    maxContains === undefined ? logic.always : logic.not(logic.some(0, translation.accepts(test), maxContains + 1)),
  ]);
  // An item that is left out moves those after it to other places.
  const shifts = prefix.some((item) => item.onError);
  const itself = logic.box({
    key: `shifting ${translation.keyOf(site)}`,
    label: 'items that move',
    exact: false,
    test: () => true,
  });
  return logic.when('array', [
    ...(shifts ? [aboutOutput(translation, site, itself)] : positions),
    seenInside(translation, site, logic.all(counts)),
    unevaluatedItems(translation, site),
  ]);
}
