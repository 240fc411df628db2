import { type Contract, reachableFrom, viewOf } from '@covenant/contract';
import { type Model, planOf, type Site } from '@covenant/model';

/**
 * Whether the definitions are tables of their own: the root stands for the first, and no one model was chosen.
 * In a plain JSON Schema a definition that nothing refers to has no say.
 */
export function hasTables(contract: Contract): boolean {
  const { root, documentRoot, nodes } = viewOf(contract);
  if (root !== documentRoot || root.ref?.definitionName === undefined) return false;
  return contract.schemaPath.length > 0 || nodes.some((node) => node.references ?? node.primaryKey);
}

/** The tables beside the first that both contracts have. A group that is only a part of a record is not one. */
export function sharedTables(from: Model, to: Model): { name: string; source: Site; target: Site }[] {
  if (!hasTables(from.contract) && !hasTables(to.contract)) return [];
  const [source, target] = [planOf(from), planOf(to)];
  const used = new Set([...reachableFrom(source.view.root)].map(({ definitionName }) => definitionName));
  return [...source.view.definitions].flatMap(([name, node]) => {
    const next = target.view.definitions.get(name);
    const isTable = next && node !== source.view.root.ref && (!used.has(name) || next.primaryKey || next.uniqueKeys);
    return isTable ? { name, source: source.siteOf([node]), target: target.siteOf([next]) } : [];
  });
}
