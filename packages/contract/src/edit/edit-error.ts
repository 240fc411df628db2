import { formatPath, type Path } from '../json.ts';

/** An edit that was refused. The text is as it was. */
export class EditError extends Error {
  override readonly name = 'EditError';
}

export function placeName(path: Path): string {
  return path.length === 0 ? 'the document' : `"${formatPath(path)}"`;
}
