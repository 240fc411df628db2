import { toast } from '../ui/toast.ts';
import { setInput } from './test-data-store.ts';

export function loadFiles([file, ...others]: readonly File[]): void {
  if (!file) return;
  setInput({ kind: 'file', file });
  if (others.length > 0) toast(`One file is checked at a time: this is ${file.name}.`);
}
