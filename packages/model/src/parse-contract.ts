import {
  type Contract,
  ContractError,
  type ContractOptions,
  dialectOfUri,
  documentOf,
  type Finding,
  isContract,
  type JsonValue,
  locateFindings,
  type Problem,
  parseDocument,
  readContract,
  schemaPathOf,
  sourceOf,
  stringifyJson,
  valueAt,
  viewOf,
} from '@covenant/contract';
import { checkOption, checkOptionNames } from './check-option.ts';
import { checkLanguage } from './language.ts';
import { checkMetaSchema, startsWith } from './meta-schema/check-meta-schema.ts';

/** Reads a contract and checks it against its meta-schema and the rules. Throws a `ContractError`. */
export function parseContract(textOrObject: unknown, options: ContractOptions = {}): Contract {
  checkOptionNames('contract', options);
  for (const name of ['mode', 'formats', 'dialect'] as const) checkOption(name, options[name]);
  if (isContract(textOrObject)) {
    const source = sourceOf(textOrObject);
    return parseContract(source.text, { ...source.options, ...options });
  }
  const contract = readOrExplain(textOrObject, options);
  const malformed = [
    ...checkMetaSchema(contract.schema, contract.dialect, contract.schemaPath),
    ...checkOtherFiles(contract),
  ];
  const others = checkLanguage(contract).filter(
    (finding) => !malformed.some(({ path, file }) => file === finding.file && startsWith(finding.path, path)),
  );
  if (malformed.length + others.length > 0)
    throw new ContractError(locateFindings(contract, [...malformed, ...others]));
  return contract;
}

function checkDocument(document: JsonValue, fallback: Contract['dialect'], file?: string): Finding[] {
  const path = schemaPathOf(document);
  const declared = valueAt(document, [...path, '$schema']);
  const dialect = declared === undefined ? fallback : dialectOfUri(String(declared));
  return dialect ? checkMetaSchema(valueAt(document, path) ?? null, dialect, path, file) : [];
}

function checkOtherFiles(contract: Contract): Finding[] {
  const files = new Set(viewOf(contract).nodes.map(({ file }) => file));
  return [...files].flatMap((file) => {
    const document = file === undefined || dialectOfUri(file) ? undefined : documentOf(contract, file);
    return document ? checkDocument(document.value, contract.dialect, file) : [];
  });
}

function readOrExplain(textOrObject: unknown, options: ContractOptions): Contract {
  try {
    return readContract(textOrObject, options);
  } catch (error) {
    const mayFollow =
      error instanceof ContractError && error.problems.every(({ code }) => /reference|model/.test(code));
    const causes = mayFollow ? causesOfDangling(textOrObject, options) : [];
    throw causes.length > 0 ? new ContractError(causes) : error;
  }
}

/** A reference dangles when its target is no schema, and then the target is what needs mending. */
function causesOfDangling(textOrObject: unknown, options: ContractOptions): Problem[] {
  const document = parseDocument(typeof textOrObject === 'string' ? textOrObject : stringifyJson(textOrObject, 2));
  return checkDocument(document.value, options.dialect ?? '2020-12').map(({ onKey, file, ...finding }) => {
    const { line, column, endLine, endColumn } = document.locate(finding.path, onKey);
    return { ...finding, line, column, endLine, endColumn };
  });
}
