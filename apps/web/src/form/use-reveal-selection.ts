import type { Path } from '@covenant/contract';
import { type RefObject, useEffect } from 'react';
import { useView } from '../document/view-store.ts';
import { useAnalysis } from '../worker/analysis-store.ts';
import { keyOf, placeOf, rootPath } from './controls.ts';

/** The places of the field at a path of the schema and of the groups around it, innermost first. */
function placesOf(path: Path): string[] {
  const places: string[] = [];
  const keys = [...rootPath];
  for (let step = 0; path[step] === 'properties' && step + 1 < path.length; step += 2) {
    keys.push(keyOf(String(path[step + 1])));
    places.unshift(placeOf(keys));
  }
  return places;
}

/** Scrolls the form to the field that another view selects. */
export function useRevealSelection(form: RefObject<HTMLElement | null>): void {
  const path = useView((state) => state.selection?.path);
  useEffect(() => {
    const depth = useAnalysis.getState().summary?.schemaPath.length;
    const controls = placesOf(path?.slice(depth) ?? []).map((place) =>
      form.current?.querySelector(`[data-place="${place}"]`),
    );
    controls.find(Boolean)?.scrollIntoView({ block: 'nearest' });
  }, [form, path]);
}
