import type { Declarations } from '../blueprint/declarations.ts';
import { type Code, group } from '../blueprint/layout.ts';
import { typeOfShape } from '../blueprint/terms.ts';
import type { RecordBody, Value } from '../blueprint/value.ts';
import { literalType, propertyKey } from '../typescript/syntax.ts';

const computedTypes: Record<string, string> = { text: 'string', number: 'number', boolean: 'boolean' };

function either(types: readonly Code[]): Code {
  return types.flatMap((type, at) => (at === 0 ? [type] : [' | ', type]));
}

/** The type of what a schema gives. TypeScript cannot infer it for a schema that refers to itself. */
export function spelledType(declared: Value, declarations: Declarations): Code {
  const typeOf = (value: Value): Code => declarations.nameOf(value) ?? spelledType(value, declarations);

  function recordType({ members, computed, extra, rest }: RecordBody): Code {
    const fields: Code[] = [
      ...members.map(({ name, value, isRequired, fallback }) => [
        `${propertyKey(name)}${isRequired || fallback ? '' : '?'}: `,
        typeOf(value),
      ]),
      ...computed.map(({ name, shape }) => `${propertyKey(name)}?: ${computedTypes[typeOfShape(shape)] ?? 'unknown'}`),
    ];
    if (extra === 'allow') fields.push(['[key: string]: ', rest && fields.length === 0 ? typeOf(rest) : 'unknown']);
    return group('{', fields, '}', { padding: ' ', separator: ';', breaks: fields.length > 1 });
  }

  function bodyType({ body }: Value): Code {
    switch (body.kind) {
      case 'integer':
      case 'number':
        return body.isWide ? 'number | bigint' : 'number';
      case 'constants':
        return body.constants.map(literalType).join(' | ');
      case 'list':
        return ['Array<', body.items ? either([...body.prefix, body.items].map(typeOf)) : 'unknown', '>'];
      case 'record':
        return recordType(body);
      case 'union':
        return either(body.branches.map(typeOf));
      case 'condition':
        return either([body.then, body.else].map(typeOf));
      case 'same':
        return typeOf(body.as);
      case 'any':
      case 'other':
        return 'unknown';
      default:
        return body.kind;
    }
  }

  return declared.isNullable ? [bodyType(declared), ' | null'] : bodyType(declared);
}
