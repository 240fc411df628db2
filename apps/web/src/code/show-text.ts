import { changedRange } from './changed-range.ts';
import { monaco } from './monaco.ts';

/** Replaces only what differs, so that scrolling, folds and colours stay. Gives the end of the new part. */
export function showText(model: monaco.editor.ITextModel, text: string): monaco.Position {
  const change = changedRange(model.getValue(), text);
  const range = monaco.Range.fromPositions(model.getPositionAt(change.start), model.getPositionAt(change.end));
  model.applyEdits([{ range, text: change.text }]);
  // Another kind of line end, or a byte-order mark, can only come in with the whole text.
  if (model.getValue(undefined, true) !== text) model.setValue(text);
  return model.getPositionAt(change.start + change.text.length);
}
