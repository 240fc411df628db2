import {
  type Contract,
  type DocumentEdit,
  entriesOf,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  jsonEqual,
  objectFromEntries,
  type Path,
  type SchemaNode,
  type SchemaView,
  toPointer,
  valueAt,
  viewOf,
} from '@covenant/contract';

type Members = [string, JsonValue][];

/** A change in the making: its edits so far, and the document as they leave it. */
export class Draft {
  readonly contract: Contract;
  /** Of the contract before the change. */
  readonly view: SchemaView;
  readonly edits: DocumentEdit[] = [];
  /** What else the change had to take away, in words. */
  readonly dropped = new Set<string>();
  /** The rows to select afterwards. */
  selection: Path[] | undefined;
  #document: JsonValue;
  #nodes: Map<string, SchemaNode> | undefined;

  constructor(contract: Contract) {
    this.contract = contract;
    this.view = viewOf(contract);
    this.#document = contract.document;
  }

  findNode(path: Path): SchemaNode | undefined {
    // Where several nodes share a place, the one that the root reaches first has the rule files' rules.
    this.#nodes ??= new Map(
      this.view.nodes
        .filter(({ file }) => !file)
        .map((node) => [toPointer(node.path), node] as const)
        .reverse(),
    );
    return this.#nodes.get(toPointer(path));
  }

  node(path: Path): SchemaNode {
    const node = this.findNode(path);
    if (!node) throw new Error('That field is no longer in the contract.');
    return node;
  }

  get(path: Path): JsonValue | undefined {
    return valueAt(this.#document, path);
  }

  object(path: Path): JsonObject {
    const value = this.get(path);
    return isJsonObject(value) ? value : {};
  }

  list(path: Path): JsonValue[] {
    const value = this.get(path);
    return Array.isArray(value) ? value : [];
  }

  /** `undefined` removes. */
  set(path: Path, value: JsonValue | undefined, after?: string): void {
    const old = this.get(path);
    if (jsonEqual(old, value)) return;
    if (value === undefined) {
      this.edits.push({ op: 'remove', path });
      this.#change(path, (members, key) => members.filter(([name]) => name !== key));
      return;
    }
    this.edits.push({ op: 'set', path, value, ...(after !== undefined && { after }) });
    if (path.length === 0) this.#document = value;
    else this.#change(path, (members, key) => put(members, key, value, after));
  }

  /** Writes a list or a map, or takes its key away when it is empty. */
  setFilled(path: Path, value: JsonValue[] | JsonObject, after?: string): void {
    this.set(path, Object.keys(value).length > 0 ? value : undefined, after);
  }

  insert(path: Path, value: JsonValue): void {
    this.edits.push({ op: 'insert', path, value });
    this.#change(path, (members, index) => members.toSpliced(Number(index), 0, ['', value]));
  }

  rename(path: Path, to: string): void {
    if (this.get(path) === undefined) return;
    this.edits.push({ op: 'rename', path, to });
    this.#change(path, (members, key) => members.map(([name, value]) => [name === key ? to : name, value]));
  }

  move(path: Path, to: Path, before?: string): void {
    const value = this.get(path) ?? null;
    this.edits.push({ op: 'move', path, to, ...(before !== undefined && { before }) });
    this.#change(path, (members, key) => members.filter(([name]) => name !== key));
    this.#change(to, (members, key) => {
      const at = typeof to.at(-1) === 'number' ? Number(key) : members.findIndex(([name]) => name === before);
      return members.toSpliced(at < 0 ? members.length : at, 0, [key, value]);
    });
  }

  #change(path: Path, apply: (members: Members, step: string) => Members): void {
    const descend = (value: JsonValue | undefined, depth: number): JsonValue => {
      const step = String(path[depth]);
      const isList = Array.isArray(value) || (!isJsonObject(value) && typeof path[depth] === 'number');
      const members: Members = Array.isArray(value)
        ? Object.entries(value)
        : isJsonObject(value)
          ? entriesOf(value)
          : [];
      const changed =
        depth === path.length - 1
          ? apply(members, step)
          : put(members, step, descend(valueAt(value, [step]), depth + 1));
      return isList ? changed.map(([, item]) => item) : objectFromEntries(changed);
    };
    this.#document = descend(this.#document, 0);
  }
}

function put(members: Members, key: string, value: JsonValue, after?: string): Members {
  const at = members.findIndex(([name]) => name === key);
  if (at >= 0) return members.with(at, [key, value]);
  return members.toSpliced(members.findIndex(([name]) => name === after) + 1 || members.length, 0, [key, value]);
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((step, index) => String(step) === String(path[index]));
}

export function samePath(left: Path, right: Path): boolean {
  return left.length === right.length && startsWith(left, right);
}
