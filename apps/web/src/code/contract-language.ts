import type { Position, Problem } from '@covenant/contract';
import { configureMonacoYaml, type JSONSchema } from 'monaco-yaml';
import { edit } from '../document/edit-queue.ts';
import { useAnalysis } from '../worker/analysis-store.ts';
import { runTask } from '../worker/run-task.ts';
import { askAboutText, tasks } from './code-tasks.ts';
import { jsonDefaults, monaco, startWorker } from './monaco.ts';

export const contractUri = 'file:///draft.contract';
const fileMatch = ['*.contract'];
const contractModels = { pattern: '**/*.contract' };
const applyFixCommand = 'covenant.applyFix';

export function toRange({ line, column, endLine, endColumn }: Position): monaco.Range {
  return new monaco.Range(line, column, endLine, endColumn);
}

export function showProblems(model: monaco.editor.ITextModel, problems: readonly Problem[]): void {
  const markers = problems
    .filter(({ file }) => file === undefined)
    .map((problem) => ({
      ...toRange(problem),
      message: problem.msg,
      severity: problem.severity === 'error' ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
    }));
  monaco.editor.setModelMarkers(model, 'covenant', markers);
}

function quickFixes(model: monaco.editor.ITextModel, range: monaco.Range): monaco.languages.CodeActionList {
  const { problems, text } = useAnalysis.getState();
  const current = text === model.getValue(undefined, true) ? problems : [];
  const actions = current.flatMap(({ fix, ...problem }) => {
    if (
      !fix ||
      problem.file !== undefined ||
      problem.line > range.endLineNumber ||
      problem.endLine < range.startLineNumber
    )
      return [];
    const command = { id: applyFixCommand, title: fix.title, arguments: [fix.edits] };
    return [{ title: fix.title, kind: 'quickfix', isPreferred: true, command }];
  });
  return { actions, dispose: () => undefined };
}

/** monaco-yaml names its worker by a label, as Monaco did before it took the worker itself. */
function createWebWorker<T extends object>({
  label,
  createData,
}: {
  label: string;
  createData: unknown;
}): monaco.editor.MonacoWebWorker<T> {
  const worker = startWorker(label);
  // The first message only wakes the worker; the second is its settings.
  worker.postMessage('wake');
  worker.postMessage(createData);
  return monaco.editor.createWebWorker<T>({ worker });
}

async function configure(): Promise<void> {
  const schema = (await runTask(tasks.helpSchema, undefined)) as JSONSchema;
  const schemas = [{ uri: 'covenant://help/contract', fileMatch, schema }];
  jsonDefaults.setDiagnosticsOptions({ validate: false, allowComments: true, enableSchemaRequest: false, schemas });
  const adapted = { ...monaco, editor: { ...monaco.editor, createWebWorker } };
  configureMonacoYaml(adapted as unknown as Parameters<typeof configureMonacoYaml>[0], {
    schemas,
    validate: false,
    enableSchemaRequest: false,
    disableDefaultProperties: true,
    format: { printWidth: 120, trailingComma: false },
  });
  monaco.editor.registerCommand(applyFixCommand, (_, edits: NonNullable<Problem['fix']>['edits']) => void edit(edits));
  monaco.languages.registerCodeActionProvider(contractModels, { provideCodeActions: quickFixes });
  monaco.languages.registerDefinitionProvider(contractModels, {
    async provideDefinition(model, position) {
      const target = await askAboutText(tasks.definitionAt, model.getOffsetAt(position));
      return target && { uri: model.uri, range: toRange(target) };
    },
  });
}

let configured: Promise<void> | undefined;

/** Sets up completion, help, formatting, quick fixes and go to definition, once. */
export function configureContractLanguage(): Promise<void> {
  configured ??= configure().catch((error: unknown) => {
    configured = undefined;
    throw error;
  });
  return configured;
}
