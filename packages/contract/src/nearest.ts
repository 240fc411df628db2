import { distance } from 'fastest-levenshtein';

const longestWord = 100;

function isSwap(word: string, other: string): boolean {
  const at = [...word].findIndex((letter, index) => letter !== other[index]);
  return at >= 0 && `${word.slice(0, at)}${word[at + 1]}${word[at]}${word.slice(at + 2)}` === other;
}

/** The candidate that `word` is most likely a typo of, if any is close enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > longestWord) return undefined;
  const typed = word.toLowerCase();
  let best: string | undefined;
  // Below three letters every word is one step from another, so only its case may differ.
  let bestDistance = typed.length < 3 ? 1 : Math.min(3, Math.max(1, Math.floor(typed.length / 4))) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - typed.length) >= bestDistance) continue;
    const known = candidate.toLowerCase();
    let steps = distance(typed, known);
    if (steps === 2 && isSwap(typed, known)) steps = 1;
    if (steps < bestDistance) {
      best = candidate;
      bestDistance = steps;
    }
  }
  return best;
}
