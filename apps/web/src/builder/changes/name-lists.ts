import { isJsonObject, type JsonValue, type Path } from '@covenant/contract';
import type { Draft } from './draft.ts';
import type { FieldScope } from './field-scope.ts';

const keyedByName = ['dependentRequired', 'dependentSchemas', 'dependencies'];

/** A name or a list of names, with one name replaced or, for `undefined`, left out. */
function replaced(value: JsonValue, name: string, to: string | undefined): JsonValue | undefined {
  if (!Array.isArray(value)) return value === name ? to : value;
  const items = value.map((item) => replaced(item, name, to)).filter((item) => item !== undefined);
  return items.length > 0 || value.length === 0 ? [...new Set(items)] : undefined;
}

/** Renames a field in the keywords that list the names of its group, or with no `to` takes it out of them. */
export function followInNameLists(draft: Draft, { nodes, name }: FieldScope, to: string | undefined): void {
  function follow(path: Path, loss?: string): void {
    const value = draft.get(path);
    if (value === undefined || ![value].flat(2).includes(name)) return;
    draft.set(path, replaced(value, name, to));
    if (to === undefined && loss) draft.dropped.add(loss);
  }
  for (const { path } of nodes) {
    const schema = draft.object(path);
    follow([...path, 'required']);
    follow([...path, 'x-primary-key'], 'its part in the key');
    follow([...path, 'x-unique'], 'its part in a unique key');
    follow([...path, 'discriminator', ...(isJsonObject(schema.discriminator) ? ['propertyName'] : [])]);
    if (isJsonObject(schema.discriminator) && to === undefined && schema.discriminator.propertyName === name) {
      draft.set([...path, 'discriminator'], undefined);
    }
    for (const index of draft.list([...path, 'x-checks']).keys()) follow([...path, 'x-checks', index, 'field']);
    for (const keyword of keyedByName.filter((each) => isJsonObject(schema[each]))) {
      for (const key of Object.keys(draft.object([...path, keyword]))) follow([...path, keyword, key]);
      if (to === undefined) draft.set([...path, keyword, name], undefined);
      else draft.rename([...path, keyword, name], to);
      draft.setFilled([...path, keyword], draft.object([...path, keyword]));
    }
  }
}
