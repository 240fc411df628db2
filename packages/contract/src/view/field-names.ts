import type { Path } from '../json.ts';
import type { Config } from './schema-node.ts';
import type { Field } from './shape.ts';

function toPascal(name: string): string {
  const capitalised = name.replace(/\p{L}+/gu, (word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());
  return capitalised.replace(/(?<=[0-9A-Za-z])_(?=[0-9A-Z])/g, '');
}

function toCamel(name: string): string {
  const isCamelAlready = /^[a-z][A-Za-z0-9]*$/.test(name) && !/\d[a-z]/.test(name);
  return isCamelAlready ? name : toPascal(name).replace(/^_*[A-Z]/, (start) => start.toLowerCase());
}

function toSnake(name: string): string {
  return name.replace(/(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z0-9])(?=[A-Z])|(?<=[a-z])(?=\d)|-/g, '_').toLowerCase();
}

/** The same names as Pydantic's `to_camel`, `to_pascal` and `to_snake` give. */
export function generateAlias(name: string, generator: Config['alias_generator']): string {
  return generator === null ? name : { camel: toCamel, pascal: toPascal, snake: toSnake }[generator](name);
}

/** Where a field's value is looked for in the input, in the order tried. */
export function inputNamesOf({ name, shape, owner }: Field): Path[] {
  const { alias_generator, populate_by_name } = owner.config;
  const aliases = shape.aliases?.length ? shape.aliases : [[generateAlias(name, alias_generator)]];
  const isListed = aliases.some((path) => path.length === 1 && path[0] === name);
  return populate_by_name && !isListed ? [...aliases, [name]] : [...aliases];
}

/** A field's name in `dump({ byAlias: true })`. */
export function outputNameOf({ name, shape, owner }: Field): string {
  return shape.serializationAlias ?? generateAlias(name, owner.config.alias_generator);
}
