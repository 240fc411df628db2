import { entriesOf, isJsonObject, type JsonValue, objectFromEntries, type Path, valueAt } from '../../json.ts';
import type { DocumentEdit } from '../document-edit.ts';

type Members = [string, JsonValue][];

function change(
  value: JsonValue | undefined,
  path: Path,
  apply: (members: Members, step: string) => Members,
): JsonValue {
  const [step, ...rest] = path;
  const isList = Array.isArray(value) || (!isJsonObject(value) && typeof step === 'number');
  const members: Members = Array.isArray(value)
    ? value.map((item, index) => [String(index), item])
    : isJsonObject(value)
      ? entriesOf(value)
      : [];
  const changed =
    rest.length === 0
      ? apply(members, String(step))
      : put(members, String(step), change(valueAt(value, [String(step)]), rest, apply));
  return isList ? changed.map(([, item]) => item) : objectFromEntries(changed);
}

function put(members: Members, key: string, value: JsonValue): Members {
  if (!members.some(([name]) => name === key)) return [...members, [key, value]];
  return members.map(([name, item]) => [name, name === key ? value : item]);
}

/** What an edit means, worked out on plain data with no text involved. */
export function referenceEdit(value: JsonValue, edit: DocumentEdit): JsonValue {
  switch (edit.op) {
    case 'set':
      return change(value, edit.path, (members, key) => put(members, key, edit.value));
    case 'insert':
      return change(value, edit.path, (members, index) => members.toSpliced(Number(index), 0, ['', edit.value]));
    case 'remove':
      return change(value, edit.path, (members, key) => members.filter(([name]) => name !== key));
    case 'rename':
      return change(value, edit.path, (members, key) =>
        members.map(([name, item]) => [name === key ? edit.to : name, item]),
      );
    case 'move': {
      const op = typeof edit.to.at(-1) === 'number' ? 'insert' : 'set';
      const without = referenceEdit(value, { op: 'remove', path: edit.path });
      return referenceEdit(without, { op, path: edit.to, value: valueAt(value, edit.path) ?? null });
    }
  }
}

export function pathsIn(value: JsonValue, path: Path = []): Path[] {
  const members = Array.isArray(value) ? [...value.entries()] : isJsonObject(value) ? entriesOf(value) : [];
  return members.flatMap(([step, item]) => [[...path, step], ...pathsIn(item, [...path, step])]);
}
