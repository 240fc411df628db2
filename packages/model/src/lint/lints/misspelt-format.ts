import { formats } from '../../formats/formats.ts';
import { suggestNearest, warning, within } from '../findings.ts';
import { forEachNode } from './lint.ts';

export const misspeltFormat = forEachNode((node) => {
  const { format, config } = node;
  // Many tools know "url", so it is a choice rather than a slip.
  if (format === undefined || formats.has(format) || format === 'url' || config.formats === 'annotate') return [];
  const place = within(node, 'format');
  const suggestion = suggestNearest(place, 'value', format, formats.keys());
  if (!suggestion.fix) return [];
  return [
    warning(
      'unknown_format',
      place,
      `There is no format "${format}", so nothing is checked.${suggestion.hint}`,
      suggestion,
    ),
  ];
});
