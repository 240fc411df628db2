import type { JsonValue } from '@covenant/contract';
import {
  coercions,
  configSettings,
  expressionFunctions,
  extensionKeywords,
  formats,
  type RuleDefinition,
  validations,
} from '@covenant/model';

interface Described {
  readonly name: string;
  readonly label: string;
  readonly description: string;
}

export type RuleFacts = Pick<RuleDefinition, 'name' | 'label' | 'description' | 'fits' | 'options'>;

export interface ConfigFacts extends Described {
  readonly kind: 'boolean' | 'count' | 'choice';
  readonly choices: readonly JsonValue[] | undefined;
  readonly default: JsonValue;
}

/** The language's own definitions as plain data, from which the page derives its controls. */
export interface Catalogue {
  readonly coercions: readonly RuleFacts[];
  readonly validations: readonly RuleFacts[];
  readonly keywords: readonly Described[];
  readonly config: readonly ConfigFacts[];
  readonly formats: readonly Described[];
  readonly functions: readonly { readonly name: string; readonly signature: string; readonly description: string }[];
}

function described({ name, label, description }: Described): Described {
  return { name, label, description };
}

function ruleFacts(rule: RuleDefinition): RuleFacts {
  return { ...described(rule), fits: rule.fits, options: rule.options };
}

export function catalogueOf(): Catalogue {
  return {
    coercions: coercions().map(ruleFacts),
    validations: validations().map(ruleFacts),
    keywords: extensionKeywords.map(described),
    config: configSettings.map((each) => ({
      ...described(each),
      kind: each.kind,
      choices: each.choices,
      default: each.default,
    })),
    formats: [...formats.values()].map(described),
    functions: expressionFunctions.map(({ name, signature, description }) => ({ name, signature, description })),
  };
}
