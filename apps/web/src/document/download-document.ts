import { download } from '../ui/download.ts';
import { useAnalysis } from '../worker/analysis-store.ts';
import { useDocument } from './document-store.ts';

/** The text exactly as it is, broken or not. */
export function downloadDocument(): void {
  const { text, base } = useDocument.getState();
  const { name = '', syntax = 'yaml' } = useAnalysis.getState().summary ?? {};
  const stem =
    base?.slug ??
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ??
    'draft';
  download(`${stem}.contract.${syntax}`, text, `application/${syntax}`);
}
