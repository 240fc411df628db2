import type { AST } from '@eslint-community/regexpp';
import { loadRegexParser } from '#libraries';
import { BoundedSearch, type Match, PatternTimeoutError } from './bounded.ts';
import { safeTextLength } from './cost.ts';
import { linearTest } from './linear.ts';
import { type Program, programOf } from './program.ts';

/** An ECMA-262 regular expression that cannot hang. */
export interface Pattern {
  readonly source: string;
  /** False for a pattern that is legal only without the Unicode flag. */
  readonly unicode: boolean;
  /** Set when the native engine needs linear time on every text. */
  readonly native: RegExp | undefined;
  /** Throws `PatternTimeoutError` where look-around or a back-reference needs too many steps. */
  test(text: string): boolean;
  /** Replaces every match; `$1`, `$<name>`, `$&` and `$$` are filled in. Throws as `test` does. */
  replaceAll(text: string, replacement: string): string;
}

const patternsKept = 5000;
const compiled = new Map<string, Pattern>();

/** Throws a `SyntaxError` for an illegal pattern. */
export function compilePattern(source: string, ignoreCase = false): Pattern {
  const key = `${ignoreCase ? 'i' : ' '}${source}`;
  let pattern = compiled.get(key);
  if (!pattern) {
    pattern = guarded(source, nativeOf(source, ignoreCase ? 'i' : ''));
    if (compiled.size >= patternsKept) compiled.clear();
    compiled.set(key, pattern);
  }
  return pattern;
}

/** Why a pattern is illegal, if it is. */
export function patternProblem(source: string): string | undefined {
  try {
    compilePattern(source);
    return undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError)) return 'it is too deeply nested';
    const reason = error.message.slice(error.message.lastIndexOf(': ') + 2);
    return reason.charAt(0).toLowerCase() + reason.slice(1);
  }
}

function nativeOf(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, `${flags}u`);
  } catch {
    return new RegExp(source, flags);
  }
}

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

function guarded(source: string, native: RegExp): Pattern {
  const { flags, unicode } = native;
  // The edition is fixed so that a contract means the same in a new browser and in an older Node.
  const parser = new (loadRegexParser().RegExpParser)({ ecmaVersion: 2024 });
  const tree: AST.Pattern = parser.parsePattern(source, 0, source.length, { unicode });
  const safeLength = safeTextLength(tree, flags);
  const linear = once(() => linearTest(tree, native.ignoreCase));
  const program = once(() => programOf(tree, flags));
  const everywhere = once(() => new RegExp(source, `${flags}g`));

  function programOrTimeout(): Program {
    const steps = program();
    if (!steps) throw new PatternTimeoutError(source);
    return steps;
  }

  function testSlowly(text: string): boolean {
    // RE2 reads code points, where a pattern without the Unicode flag reads the halves of a pair.
    const test = unicode || !/[\ud800-\udfff]/.test(text) ? linear() : undefined;
    return test ? test(text) : !new BoundedSearch(source, programOrTimeout(), text).matches().next().done;
  }

  return {
    source,
    unicode,
    native: safeLength === Number.POSITIVE_INFINITY ? native : undefined,
    test: (text) => (text.length <= safeLength ? native.test(text) : testSlowly(text)),
    replaceAll(text: string, replacement: string): string {
      if (text.length <= safeLength) return text.replace(everywhere(), replacement);
      const steps = programOrTimeout();
      let result = '';
      let done = 0;
      for (const match of new BoundedSearch(source, steps, text).matches()) {
        result += text.slice(done, match.start) + fillIn(replacement, text, match, steps.groupNames);
        done = match.end;
      }
      return result + text.slice(done);
    },
  };
}

/** ECMA-262, GetSubstitution. */
function fillIn(replacement: string, text: string, match: Match, names: readonly (string | null)[]): string {
  return replacement.replace(/\$(?:[$&`']|\d\d?|<[^>]*>)/g, (marker) => {
    const key = marker.slice(1);
    if (key === '$') return '$';
    if (key === '&') return text.slice(match.start, match.end);
    if (key === '`') return text.slice(0, match.start);
    if (key === "'") return text.slice(match.end);
    if (key.startsWith('<'))
      return names.some(Boolean) ? (match.groups[names.indexOf(key.slice(1, -1))] ?? '') : marker;
    const digits = Number(key) > names.length ? key.slice(0, 1) : key;
    const group = Number(digits);
    return group < 1 || group > names.length ? marker : (match.groups[group - 1] ?? '') + key.slice(digits.length);
  });
}
