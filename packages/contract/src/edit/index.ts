export { applyEdits, ensureEnvelope } from './apply-edits.ts';
export { EditError } from './edit-error.ts';
