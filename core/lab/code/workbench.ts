import type { Followed } from '../reader/follow-code.ts';
import type { Setup } from '../setup.ts';
import { Places } from './places.ts';
import { Snippets } from './snippets.ts';
import { Editor, type Edit } from './text-edits.ts';

/** Edits that together might make one change. */
export type Way = Edit[];

/** The code as it stands, the set-up that it is to make, and the means to get from one to the other. */
export interface Workbench {
  readonly followed: Followed;
  readonly wanted: Setup;
  readonly editor: Editor;
  readonly snippets: Snippets;
  readonly places: Places;
}

export function workbenchFor(followed: Followed, wanted: Setup): Workbench {
  const editor = new Editor(followed.program.outline);
  const snippets = new Snippets(wanted, editor);
  return { followed, wanted, editor, snippets, places: new Places(followed, editor, snippets) };
}
