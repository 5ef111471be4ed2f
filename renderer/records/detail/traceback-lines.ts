// Tells the lines of a traceback apart, so that the eye can find the frames and what was raised.

export interface Frame {
  path: string;
  line: number;
}

export interface TracebackLine {
  /** `library` is a frame in installed code, `aside` is Python's own prose. */
  kind: 'aside' | 'frame' | 'library' | 'code' | 'raised';
  start: number;
  /** With the newline. */
  end: number;
  frame: Frame | null;
}

/** Lines that show together. Those with `libraryFrames` can be folded. */
export interface TracebackRun {
  lines: TracebackLine[];
  libraryFrames: number;
}

const ASIDE =
  /^[ +|]*(Exception Group )?Traceback \(most|^[ |]*(During handling of|The above exception)|^ *\+-/;
const FRAME = /^[ |]*File ".*", line \d+|^\s+at \S/;
const PLACE = /^[ |]*File "(.+)", line (\d+)|^\s+at (?:async )?(?:[^(]*\()?(.+?):(\d+)(?::\d+)?(?:\)|$)/;
const LIBRARY =
  /[\\/](site-packages|dist-packages|node_modules|lib(64)?[\\/](python|pypy)\d[\d.]*t?|python[\d.-]*[\\/]lib)[\\/]|"<frozen |[ (]node:|^\s+at (.*\(<anonymous>\)|(javax?|jdk|sun)\.)/i;
const RAISED = /^(?: +\| )?[^\s|]/;
/** What Python prints under a frame: its statement, carets, and the count of its repeats. */
const UNDER_FRAME = /^(?: +\| )?(?: {4}| {2}\[Previous)/;

export function tracebackRuns(message: string, from: number): TracebackRun[] {
  const lines = tracebackLines(message, from);
  // Where the application is itself installed as a package, folding would leave nothing to read.
  if (!lines.some(({ kind }) => kind === 'frame')) return [{ lines, libraryFrames: 0 }];
  const runs: TracebackRun[] = [];
  for (const line of lines) {
    const wasLibrary = (runs.at(-1)?.libraryFrames ?? 0) > 0;
    const isUnder = line.kind === 'code' && UNDER_FRAME.test(message.slice(line.start, line.end));
    const isLibrary = line.kind === 'library' || (wasLibrary && isUnder);
    if (runs.length === 0 || isLibrary !== wasLibrary) runs.push({ lines: [], libraryFrames: 0 });
    const run = runs.at(-1)!;
    run.lines.push(line);
    if (line.kind === 'library') run.libraryFrames++;
  }
  return runs;
}

function tracebackLines(message: string, from: number): TracebackLine[] {
  let start = from;
  return message
    .slice(from)
    .split(/(?<=\n)/)
    .map((line) => ({ kind: kindOf(line), frame: frameIn(line), start, end: (start += line.length) }));
}

/** Null unless the line names a place that could be a file. */
function frameIn(text: string): Frame | null {
  const [path, line] = PLACE.exec(text.slice(0, 2000).trimEnd())?.slice(1).filter(Boolean) ?? [];
  return path === undefined || /^(?:<|node:)/.test(path) ? null : { path, line: Number(line) };
}

function kindOf(line: string): TracebackLine['kind'] {
  if (ASIDE.test(line)) return 'aside';
  if (FRAME.test(line)) return LIBRARY.test(line) ? 'library' : 'frame';
  return RAISED.test(line) ? 'raised' : 'code';
}
