import { PatternTimeoutError } from '../patterns/bounded.ts';
import { Refusal, type RuleFunction } from './rule.ts';

/** A rule over text that runs a pattern. Other values pass, and a time-out is a refusal. */
export function patternRule(run: (text: string) => unknown): RuleFunction {
  return (value) => {
    if (typeof value !== 'string') return value;
    try {
      return run(value);
    } catch (error) {
      if (error instanceof PatternTimeoutError) return new Refusal(error.message, 'pattern_timeout');
      throw error;
    }
  };
}
