import type { ReactNode } from 'react';
import type { DialogProps } from '../app/feature.ts';
import { useDocument } from '../document/document-store.ts';
import { ContractSettings } from './contract-settings.tsx';

/** The settings of the contract that is open in the designer. */
export default function ContractSettingsDialog({ onClose }: DialogProps): ReactNode {
  const contractId = useDocument((state) => state.base?.contractId);
  return contractId && <ContractSettings contractId={contractId} onClose={onClose} />;
}
