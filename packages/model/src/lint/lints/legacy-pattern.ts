import { compilePattern } from '../../patterns/pattern.ts';
import { patternsOf } from '../errors/patterns.ts';
import { setFix, warning } from '../findings.ts';
import { forEachNode } from './lint.ts';

/** Without the backslashes before punctuation that needs none, which is what the Unicode flag most often objects to. */
function withoutIdleEscapes(source: string): string {
  const unescaped = (part: string, idle: RegExp): string =>
    part.replace(/\\(.)/gs, (pair, mark: string) => (idle.test(mark) ? mark : pair));
  return source.replace(/\[(?:\\.|[^\]\\])*\]|\\./gs, (part) =>
    unescaped(part, part.startsWith('[') ? /[ "#%&',:;=>@_`~!<]/ : /[ "#%&';@_`~:-]/),
  );
}

export const legacyPattern = forEachNode((node) =>
  patternsOf(node).flatMap(({ source, place, onKey }) => {
    if (compilePattern(source).unicode) return [];
    const plain = withoutIdleEscapes(source);
    const fix =
      !onKey && compilePattern(plain).unicode ? setFix(place, plain, 'Remove the needless backslashes') : undefined;
    const msg =
      'This pattern is legal only without the Unicode flag. It works here, but other validators may refuse it.';
    return [warning('legacy_pattern', place, msg, { onKey, fix })];
  }),
);
