import { Eraser, Pause, Play } from 'lucide-react';
import { IconButton } from '../controls/icon-button.tsx';
import { useWindowKeys } from '../controls/keys.ts';
import { FollowButton } from '../records/follow-button.tsx';
import { togglePause } from '../records/table/table-actions.ts';
import { useTable } from '../records/table/table-state.ts';
import { clearView, restoreView } from './clearing.ts';

const KEYS = { p: togglePause, x: clearView, 'Shift+x': restoreView };

export function LiveControls() {
  const follow = useTable((table) => table.follow);
  useWindowKeys(KEYS);
  return (
    <>
      <IconButton icon={Eraser} label="Clear the view" keys="x" onClick={clearView} />
      <IconButton
        icon={follow === 'paused' ? Play : Pause}
        label={follow === 'paused' ? 'Resume the table' : 'Pause the table'}
        keys="p"
        disabled={follow === 'off'}
        onClick={togglePause}
      />
      <FollowButton />
    </>
  );
}
