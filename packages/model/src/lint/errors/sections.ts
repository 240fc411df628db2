import { type Finding, isJsonObject, type JsonValue, type Place } from '@covenant/contract';
import { sampleKeys } from '../../editor/extension-keywords.ts';
import { error, suggestNearest, within } from '../findings.ts';
import type { Subject } from '../subject.ts';
import { checkCoercionForm, checkValidationsForm } from './extensions.ts';
import { checkKeysOf } from './keys.ts';

const code = 'invalid_section';

function checkSample(sample: JsonValue, place: Place, { view }: Subject): Finding[] {
  if (!isJsonObject(sample)) return [error(code, place, 'A sample has a name, valid and data.')];
  const findings = checkKeysOf({ code, owner: 'A sample', noun: 'key', keys: sampleKeys, isOpen: true }, sample, place);
  const { model } = sample;
  if (typeof model !== 'string' || view.definitions.has(model)) return findings;
  const at = within(place, 'model');
  const suggestion = suggestNearest(at, 'value', model, view.definitions.keys());
  return [...findings, error(code, at, `There is no model "${model}" in $defs.${suggestion.hint}`, suggestion)];
}

function checkSamples(subject: Subject): Finding[] {
  const place = { path: ['samples'] };
  const samples = subject.writtenAt(place) ?? [];
  if (!Array.isArray(samples)) return [error(code, place, 'samples must be a list. Each has a name, valid and data.')];
  return samples.flatMap((sample, index) => checkSample(sample, within(place, index), subject));
}

const ruleForms = { coercion_rules: checkCoercionForm, validation_rules: checkValidationsForm };

function checkRuleSection(name: keyof typeof ruleForms, place: Place, subject: Subject): Finding[] {
  const section = subject.writtenAt(place) ?? {};
  if (!isJsonObject(section)) return [error(code, place, `${name} must hold field paths, each with its rules.`)];
  const { version: _version, description: _description, ...direct } = section;
  const [entries, at] = isJsonObject(section.rules) ? [section.rules, within(place, 'rules')] : [direct, place];
  // Under a field that is itself called "rules", the entries are that field's options.
  if (entries !== direct && subject.fields.inside([subject.view.documentRoot]).nodesOf('rules').length > 0) return [];
  return Object.entries(entries).flatMap(([field, written]) => ruleForms[name](written, within(at, field)));
}

/** The form of the samples, and of rule sections and files. */
export function checkSections(subject: Subject): Finding[] {
  const isEnvelope = subject.contract.schemaPath.length > 0;
  const rules = (['coercion_rules', 'validation_rules'] as const).flatMap((name) => [
    ...(isEnvelope ? checkRuleSection(name, { path: [name] }, subject) : []),
    ...checkRuleSection(name, { path: [], file: name }, subject),
  ]);
  return isEnvelope ? [...rules, ...checkSamples(subject)] : rules;
}
