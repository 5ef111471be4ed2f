// The state of the path picker: the folder in view, the typed path and the ticked entries.
import { useCallback, useMemo, useState } from 'react';
import type { FolderListing, OpenRequest, ReadingOptions } from '../../app/protocol/workspace.ts';
import { engine } from '../engine/connection.ts';
import { useAnswer } from '../engine/use-answer.ts';
import { addSources, open, useOpening } from './opening.ts';
import { isAbsolute, splitTyped } from './typed-path.ts';

export type Entry = FolderListing['entries'][number];
export type Picker = ReturnType<typeof usePicker>;

export function usePicker(start: OpenRequest) {
  const [first] = start.paths;
  const [folder, setFolder] = useState(first === undefined ? null : splitTyped(first).folder || null);
  /** Null while the box just shows the folder in view. */
  const [typed, setTyped] = useState(start.paths.length === 1 ? first! : null);
  const [ticked, setTicked] = useState<readonly string[]>(start.paths.length > 1 ? start.paths : []);
  const [reading, setReading] = useState<ReadingOptions>(start.reading);

  const answer = useAnswer(useCallback(() => engine.browse(folder), [folder]));
  const listing = answer.value;
  const separator = listing?.path.startsWith('/') === false ? '\\' : '/';
  const here = !listing ? '' : listing.path.endsWith(separator) ? listing.path : listing.path + separator;
  const { name: typedName, pattern } = useMemo(() => splitTyped(typed ?? ''), [typed]);
  const entries = useMemo(
    () => (answer.failure ? [] : (listing?.entries.filter(({ name }) => pattern.test(name)) ?? [])),
    [answer.failure, listing, pattern],
  );

  const openPaths = (paths: readonly string[]) => {
    if (useOpening.getState().isAdding) return addSources(paths);
    const given = Object.entries(reading).filter(([, value]) => value !== '');
    open({ paths: [...paths], reading: Object.fromEntries(given) });
  };
  const forgetChoice = () => {
    setTicked([]);
    useOpening.setState({ refusal: null });
  };

  return {
    listing,
    entries,
    failure: answer.failure,
    path: typed ?? here,
    isTyped: typed !== null,
    /** What the Open button would open. */
    target: ticked.length > 0 ? ('ticked' as const) : typedName ? ('typed' as const) : ('folder' as const),
    ticked,
    reading,
    setReading,
    type(text: string) {
      setTyped(text);
      forgetChoice();
      const typedFolder = splitTyped(text).folder;
      if (isAbsolute(typedFolder)) setFolder(typedFolder);
    },
    enter(path: string) {
      setFolder(path);
      setTyped(null);
      forgetChoice();
    },
    tick: setTicked,
    toggle({ path }: Entry) {
      setTicked(ticked.includes(path) ? ticked.filter((other) => other !== path) : [...ticked, path]);
    },
    openPaths,
    submit() {
      const path = typed?.trim() ?? folder ?? here;
      openPaths(ticked.length > 0 ? ticked : [isAbsolute(path) ? path : here + path]);
    },
  };
}
