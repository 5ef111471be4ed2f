import { PathPicker } from '../open/path-picker.tsx';
import { useOpening } from '../open/opening.ts';
import { StartPage } from '../start/start-page.tsx';

export function App() {
  const picker = useOpening((opening) => opening.picker);
  return (
    <>
      <StartPage />
      {picker && <PathPicker start={picker} />}
    </>
  );
}
