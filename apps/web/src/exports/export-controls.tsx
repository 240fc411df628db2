import { exportTargets } from '@covenant/convert/targets';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { download } from '../ui/download.ts';
import { Select } from '../ui/select.tsx';
import { downloadName, type ExportState, useExportChoice } from './use-export.ts';

const targetOptions = exportTargets.map((target) => ({ value: target, label: target.label, group: target.group }));

export function TargetSelect({ className }: { readonly className: string }): ReactNode {
  const target = useExportChoice((state) => state.target);
  return (
    <Select
      aria-label="Export format"
      className={className}
      value={target}
      options={targetOptions}
      onValueChange={(next) => useExportChoice.setState({ target: next })}
    />
  );
}

export function OptionSelects(): ReactNode {
  const { target, options } = useExportChoice();
  return target.options.map(({ name, label, choices }) => (
    <Select
      key={name}
      aria-label={label}
      className="w-auto"
      value={options[name] ?? choices[0]?.value}
      options={choices}
      onValueChange={(value) => useExportChoice.setState({ options: { ...options, [name]: value } })}
    />
  ));
}

export function ExportActions({
  state: { target, result, pending },
  compact,
}: {
  readonly state: ExportState;
  readonly compact?: boolean;
}): ReactNode {
  const content = result?.bytes ?? result?.text;
  const disabled = content === undefined;
  const save = (): void => download(downloadName(target.fileName), content ?? '', target.mediaType);
  // While a newer text is on its way the old one stays in view, but must not be taken.
  const busy = pending && !compact;
  return (
    <>
      {target.language && <CopyButton text={result?.text ?? ''} iconOnly={compact} disabled={disabled || busy} />}
      {compact ? (
        <IconButton icon={Download} label="Download" disabled={disabled} onClick={save} />
      ) : (
        <Button variant="primary" icon={Download} disabled={disabled} busy={busy} onClick={save}>
          Download
        </Button>
      )}
    </>
  );
}
