import { HelperLibrary } from '../../blueprint/helper-library.ts';
import { coercionHelpers } from './coercions.ts';
import { coreHelpers } from './core.ts';
import { dateHelpers } from './dates.ts';
import { formatHelpers } from './formats.ts';
import { formulaHelpers } from './formulas.ts';
import { objectHelpers } from './objects.ts';
import { ruleHelpers } from './rules.ts';

/** Only functions and types, which are hoisted, so that a module can start with its schemas. */
export const zodHelpers = new HelperLibrary(
  [coreHelpers, formatHelpers, coercionHelpers, dateHelpers, ruleHelpers, objectHelpers, formulaHelpers],
  {
    separator: /\n\n/,
    name: /^(?:function|type) (\w+)/m,
    noise: /\/\*\*.*|\/\/ .*|"[^"\n]*"|(?<!\.\.)\.\w+|Must [\w ,]+/g,
  },
);
