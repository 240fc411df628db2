import type { Check, Path } from '@covenant/contract';
import { type FormulaSite, unlessSkipped } from '../blueprint/formula.ts';
import { type Code, flat } from '../blueprint/layout.ts';
import { notesOf } from '../blueprint/notes.ts';
import { checksOf, messageOf, renaming, sharedSources, stepsBefore, withoutComputed } from '../blueprint/records.ts';
import { Level, within } from '../blueprint/terms.ts';
import {
  allowsNull,
  type Computed,
  innermost,
  keywordOf,
  type Member,
  type RecordBody,
  type Value,
} from '../blueprint/value.ts';
import { NameScope, snakeCase, toAscii } from '../naming.ts';
import type { AnnotationWriter } from './annotation-writer.ts';
import { attributesOf, holdsPlainValue, nativeTextType } from './members.ts';
import { comment, docstring, jsonCode, stringLiteral } from './syntax.ts';

const freshDefaults = {
  now: 'lambda: datetime.now(timezone.utc).isoformat(timespec="milliseconds").replace("+00:00", "Z")',
  today: 'lambda: datetime.now(timezone.utc).date().isoformat()',
  uuid: 'lambda: str(uuid4())',
};
const resultTypes: Record<string, string> = {
  number: 'float',
  text: 'str',
  boolean: 'bool',
  list: 'list',
  map: 'dict',
};
const sharedSettings = ['frozen', 'from_attributes', 'hide_input_in_errors'] as const;

/** Writes the body of one model class, as paragraphs of lines. */
export class ClassWriter {
  readonly #writer: AnnotationWriter;
  readonly #value: Value;
  readonly #body: RecordBody;
  readonly #attributes: ReadonlyMap<string, string>;
  readonly #methodNames: NameScope;
  /** Pydantic's own aliases do, unless something must see the fields under their names before it reads them. */
  readonly #hasNativeAliases: boolean;

  constructor(writer: AnnotationWriter, value: Value, body: RecordBody) {
    this.#writer = writer;
    this.#value = value;
    this.#body = body;
    this.#attributes = attributesOf(body, writer.declarations);
    this.#methodNames = new NameScope({ reserved: this.#attributes.values(), separator: '_' });
    const sources = body.members.flatMap(({ inputNames = [] }) => inputNames.map(([first]) => first));
    this.#hasNativeAliases =
      stepsBefore(value, []).length + sharedSources(body).length === 0 &&
      body.extra !== 'forbid' &&
      !body.rest &&
      body.members.every(({ name, inputNames }) => inputNames?.some((path) => path.join() === name) ?? true) &&
      new Set(sources).size === sources.length;
  }

  paragraphs(): Code[][] {
    const [writer, value, body] = [this.#writer, this.#value, this.#body];
    const naming = [...(this.#hasNativeAliases ? [] : renaming(body)), ...withoutComputed(body)];
    const mayOverrule =
      this.#hasNativeAliases && body.extra === 'allow' && body.members.some(({ inputNames }) => inputNames);
    const paragraphs = [
      value.isTest || !value.shape ? [] : docstring([value.shape.description, ...notesOf(value.shape)]),
      this.#settings(),
      [
        ...body.members.map((member) => this.#field(member)),
        ...(body.rest ? [['__pydantic_extra__: dict[str, ', writer.held(body.rest), ']']] : []),
      ],
      [
        ...writer.steps('before_fields', stepsBefore(value, naming), value).map((code) => ['_before = ', code]),
        ...(mayOverrule ? [writer.use('_aliases = model_validator(mode="after")(drop_overruled)')] : []),
        ...writer.steps('after_fields', value.rules, value).map((code) => ['_after = ', code]),
      ],
      ...checksOf(body).map(({ check, member }) => this.#check(check, member)),
      ...body.computed.flatMap((field) => this.#computed(field)),
    ];
    return paragraphs.filter((lines) => lines.length > 0);
  }

  #settings(): Code[] {
    const { members, computed, extra } = this.#body;
    const config = this.#value.isTest ? undefined : this.#value.shape?.config;
    const hasSecrets = members.some(({ shape }) => shape?.secret);
    const settings = [
      ...(extra === 'allow' ? [] : [`extra="${extra}"`]),
      ...([...members, ...computed].some(({ name }) => this.#attributes.get(name) !== name)
        ? ['serialize_by_alias=True']
        : []),
      ...sharedSettings
        .filter((name) => config?.[name] || (name === 'hide_input_in_errors' && hasSecrets))
        .map((name) => `${name}=True`),
    ];
    return settings.length === 0 ? [] : [['model_config = ', this.#writer.call('ConfigDict', settings)]];
  }

  #aliases(paths: readonly Path[]): Code {
    const choices = paths.map((path) =>
      path.length > 1 ? this.#writer.call('AliasPath', path.map(jsonCode)) : stringLiteral(String(path[0])),
    );
    return choices.length === 1 ? choices : this.#writer.call('AliasChoices', choices);
  }

  #defaultOptions({ isRequired, fallback, value, shape }: Member): Code[] {
    if (!fallback) return isRequired ? [] : ['default=None'];
    // Validation is what turns a default into a date, a secret or a model.
    const becomesObject = Boolean(shape?.secret) || !holdsPlainValue(value);
    if (fallback.fresh) {
      return [
        this.#writer.use(`default_factory=${freshDefaults[fallback.fresh]}`),
        ...(becomesObject ? ['validate_default=True'] : []),
      ];
    }
    const isEmpty = fallback.json === null || flat(jsonCode(fallback.json)) === '[]';
    const isChecked = fallback.isChecked || (fallback.fits && becomesObject && !isEmpty);
    return [['default=', jsonCode(fallback.json)], ...(isChecked ? ['validate_default=True'] : [])];
  }

  #annotation({ value, shape, isRequired, fallback }: Member): Code {
    const writer = this.#writer;
    let type = writer.held(value, shape);
    // The type of a secret or of a tagged union cannot dump the None of a field that was left out.
    const { body } = innermost(value);
    const refusesNone = shape?.secret || (body.kind === 'union' && body.tag !== undefined);
    if (refusesNone && !isRequired && !allowsNull(value)) {
      type = writer.subscript('Annotated', writer.subscript('Optional', type), writer.use('first_apply(not_null())'));
    }
    // The contract does not check a default, so it may be of another type.
    if (fallback && !fallback.fresh && !fallback.fits && !fallback.isChecked && fallback.json !== null)
      return writer.subscript('SerializeAsAny', type);
    return isRequired || fallback ? type : [`${this.#writer.use('Omittable')}[`, type, ']'];
  }

  #field(member: Member): Code {
    const { name, shape, inputNames, outputName } = member;
    const attribute = this.#attributes.get(name);
    const options = [
      ...this.#defaultOptions(member),
      ...(attribute === name ? [] : [`alias=${stringLiteral(name)}`]),
      ...(inputNames && this.#hasNativeAliases ? [['validation_alias=', this.#aliases(inputNames)]] : []),
      ...(outputName === name ? [] : [`serialization_alias=${stringLiteral(outputName)}`]),
      ...(shape?.exclude ? ['exclude=True'] : []),
      ...(shape?.node.description === undefined ? [] : [`description=${stringLiteral(shape.node.description)}`]),
    ];
    const start = [
      comment(this.#writer.declarations.nameOf(member.value) ? [] : notesOf(shape)),
      `${attribute}: `,
      this.#annotation(member),
    ];
    const [first = ''] = options;
    if (options.length === 1 && flat(first).startsWith('default='))
      return [start, ' = ', typeof first === 'string' ? 'None' : (first as Code[]).slice(1)];
    return options.length === 0 ? start : [start, ' = ', this.#writer.call('Field', options)];
  }

  #read(name: string | undefined): ReturnType<FormulaSite['read']> {
    const plain = (code: string): string => `${this.#writer.use('plain_value')}(${code})`;
    if (name === undefined) return { text: plain('self'), isCertain: true };
    const attribute = this.#attributes.get(name);
    if (attribute === undefined) return { text: `${plain('self')}.get(${stringLiteral(name)})` };
    const member = this.#body.members.find((each) => each.name === name);
    if (!member) return { text: `self.${attribute}` };
    const { value, shape, isRequired, fallback } = member;
    const isCertain =
      (isRequired || Boolean(fallback && (fallback.fresh || fallback.json !== null))) && !allowsNull(value);
    const native = shape?.secret ? undefined : nativeTextType(innermost(value));
    const isValidated = !fallback || fallback.fresh !== undefined || fallback.fits;
    const holds =
      native === 'IsoDateTime' && isValidated ? 'instant' : native?.startsWith('IsoDate') ? 'date' : undefined;
    const isPlain = holds !== undefined || (holdsPlainValue(value) && !shape?.secret);
    return { text: isPlain ? `self.${attribute}` : plain(`self.${attribute}`), isCertain, holds };
  }

  #validator(topic: string, lines: readonly Code[]): Code[] {
    const name = this.#methodNames.claim(`check_${snakeCase(toAscii(topic), 'rule')}`);
    return [
      this.#writer.use('@model_validator(mode="after")'),
      `def ${name}(self):`,
      ...[...lines, 'return self'].map((line) => ['    ', line]),
    ];
  }

  #check(check: Check, member: Member | undefined): Code[] {
    const value = member && { shape: member.value.shape, field: member.name };
    const site = { object: this.#value.shape, read: (name?: string) => this.#read(name), ...(value && { value }) };
    const test = this.#writer.translate({ rule: check.rule, place: check }, site);
    if (!test) return [];
    const own = member && this.#read(member.name);
    const needs = [...new Set([...(own && !own.isCertain ? [own.text] : []), ...test.needs])];
    const fails =
      test.fails || test.type !== 'boolean'
        ? `${this.#writer.use('work_out')}(lambda: ${unlessSkipped(test, 'python', needs)}, skipped=True) is not True`
        : [...needs.map((field) => `${field} is not None`), `not ${within(Level.comparison, test)}`].join(' and ');
    return this.#validator(check.field ?? '', [
      `if ${fails}:`,
      `    raise ValueError(${stringLiteral(messageOf(check))})`,
    ]);
  }

  #computed({ name, outputName, rule, shape }: Computed): Code[][] {
    const formula = { rule, place: keywordOf(shape.node, 'x-computed'), result: shape };
    const found = this.#writer.translate(formula, { object: this.#value.shape, read: (field) => this.#read(field) });
    const attribute = this.#attributes.get(name);
    const absent = found?.needs.map((field) => `${field} is None`).join(' or ');
    const result = found?.fails ? `${this.#writer.use('work_out')}(lambda: ${found.text})` : found?.text;
    const type =
      shape.kind === 'integer' && found?.isWhole ? 'int' : (resultTypes[found?.type ?? ''] ?? this.#writer.use('Any'));
    const alias = attribute === outputName ? '' : `(alias=${stringLiteral(outputName)})`;
    const property = [
      ...(shape.exclude ? [] : [`@${this.#writer.use('computed_field')}${alias}`]),
      '@property',
      `def ${attribute}(self) -> ${type}${type !== 'Any' && (absent || found?.fails) ? ' | None' : ''}:`,
      ...docstring([shape.description]).map((text) => `    ${text.replace(/\n(?!\n)/g, '\n    ')}`),
      ...(absent ? [`    if ${absent}:`, '        return None'] : []),
      `    return ${result ?? 'None'}`,
    ];
    const tried = this.#validator(name, [
      `self.${attribute}  # A record for which it cannot be worked out is refused.`,
    ]);
    return found?.fails ? [property, tried] : [property];
  }
}
