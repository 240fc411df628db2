import { type ExportOptions, type ExportResult, type ExportTarget, exportTargets } from '@covenant/convert/targets';
import { create } from 'zustand';
import { useAnalysis } from '../worker/analysis-store.ts';
import { tasksOf } from '../worker/task.ts';
import { useTask } from '../worker/use-task.ts';

const tasks = tasksOf<typeof import('./export.task.ts')>('exports/export');

interface ExportChoice {
  readonly target: ExportTarget;
  readonly options: ExportOptions;
}

/** Shared by the Types pane and the Export dialog, so that the dialog opens on what is being looked at. */
export const useExportChoice = create<ExportChoice>(() => ({ target: exportTargets[0] as ExportTarget, options: {} }));

export interface ExportState extends ExportChoice {
  /** Of the chosen target only: another's would be copied or saved under the wrong name. */
  readonly result: ExportResult | undefined;
  readonly error: Error | undefined;
  readonly pending: boolean;
}

export function useExport(): ExportState {
  const { target, options } = useExportChoice();
  const { data, error, pending } = useTask(tasks.render, { target: target.id, options });
  return {
    target,
    options,
    pending,
    error: pending ? undefined : error,
    result: data?.target === target.id && (pending || !error) ? data : undefined,
  };
}

/** `order-line.types.ts`, so that the downloads of two contracts do not share a name. */
export function downloadName(fileName: string): string {
  const words = useAnalysis
    .getState()
    .summary?.name.toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ['contract'];
  // Python cannot import a module with a dot or a dash in its name.
  return fileName.endsWith('.py') ? [...words, fileName].join('_') : `${words.join('-')}.${fileName}`;
}
