import { Box } from 'lucide-react';
import type { ReactNode } from 'react';
import { chooseModel, useDocument } from '../document/document-store.ts';
import { Select } from '../ui/select.tsx';
import { useAnalysis } from '../worker/analysis-store.ts';

// Options cannot be `undefined`, and any text may be the name of a definition.
const root = null;

/** Chooses the definition that the previews use, in a contract that has some. */
export function ModelPicker(): ReactNode {
  const models = useAnalysis((state) => state.summary?.models);
  const model = useDocument((state) => state.model);
  if (!models?.length) return null;
  return (
    <Select
      aria-label="Model to preview"
      variant="ghost"
      className="max-w-40 text-muted"
      value={model ?? root}
      onValueChange={(name) => chooseModel(name ?? undefined)}
      options={[
        { value: root, label: 'Main model', icon: Box },
        ...models.map((name) => ({ value: name, label: name, icon: Box, group: 'Definitions' })),
      ]}
    />
  );
}
