import { openDraft } from '../drafts/open-draft.ts';

const text = `schema:
  title: Untitled contract
  type: object
  properties: {}
`;

export function startBlank(): Promise<void> {
  return openDraft({ text, name: 'Untitled contract' });
}
