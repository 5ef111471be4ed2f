// Tells the lines of a traceback apart, so that the eye can find the frames and what was raised.

export interface TracebackLine {
  /** `library` is a frame in installed code, `aside` is Python's own prose. */
  kind: 'aside' | 'frame' | 'library' | 'code' | 'raised';
  start: number;
  /** With the newline. */
  end: number;
}

const ASIDE =
  /^[ +|]*(Exception Group )?Traceback \(most|^[ |]*(During handling of|The above exception)|^ *\+-/;
const FRAME = /^[ |]*File ".*", line \d+|^\s+at \S/;
const LIBRARY = /[\\/](site-packages|dist-packages|node_modules|lib[\\/]python[\d.]+)[\\/]|"<frozen /;
const RAISED = /^(?: +\| )?[^\s|]/;

export function tracebackLines(message: string, from: number): TracebackLine[] {
  let start = from;
  return message
    .slice(from)
    .split(/(?<=\n)/)
    .map((line) => ({ kind: kindOf(line), start, end: (start += line.length) }));
}

function kindOf(line: string): TracebackLine['kind'] {
  if (ASIDE.test(line)) return 'aside';
  if (FRAME.test(line)) return LIBRARY.test(line) ? 'library' : 'frame';
  return RAISED.test(line) ? 'raised' : 'code';
}
