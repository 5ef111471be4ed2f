// Reads one frame of a Python traceback, or of a JavaScript or Java stack.

export interface Frame {
  readonly path: string;
  readonly line: number;
  /** Null where a SyntaxError points, and for code outside any JavaScript function. */
  readonly name: string | null;
  /** `package` is installed code, `runtime` is the language's own. */
  readonly owner: 'application' | 'package' | 'runtime';
}

/** No frame is longer, and the patterns below would be slow on a line of megabytes. */
const LONGEST_FRAME = 2000;

const PYTHON = /^[ |]*File "(.+)", line (\d+)(?:, in (.+))?$/;
const STACK = /^\s+at (?:async )?(?:(.+?) ?\((.*)\)|(.+:\d+))(?: \{| ~?\[.*\]|,)?$/;
const PLACE = /^(.*?):(\d+)(?::\d+)?$/;

// A file without an extension in `bin` is the launcher that pip wrote.
const PACKAGE = /(?:^|[\\/])(?:site-packages|dist-packages|node_modules)[\\/]|\/bin\/[\w-]+$/;
const PYTHON_RUNTIME =
  /[\\/](?:lib(?:64)?[\\/](?:python|pypy)\d[\d.]*t?|python[\d.-]*[\\/]lib)[\\/]|^<frozen /i;
const NODE_RUNTIME = /^(?:node:|internal\/)/;
const JAVA_RUNTIME = /^(?:javax?|jdk|sun)\./;

export function parseFrame(text: string): Frame | null {
  if (text.length > LONGEST_FRAME) return null;
  const python = PYTHON.exec(text);
  if (python) {
    const path = python[1]!;
    const owner = ownerOf(path, PYTHON_RUNTIME.test(path));
    return { path, line: Number(python[2]), name: python[3] ?? null, owner };
  }
  const stack = STACK.exec(text);
  if (!stack) return null;
  const name = stack[1] ?? null;
  const place = stack[2] ?? stack[3]!;
  // Native code, as in `Array.map (<anonymous>)`, has no line.
  const [, path = place, line = 0] = PLACE.exec(place) ?? [];
  const isRuntime = line === 0 || NODE_RUNTIME.test(path) || JAVA_RUNTIME.test(name ?? '');
  return { path, line: Number(line), name, owner: ownerOf(path, isRuntime) };
}

export function fileNameOf({ path }: Frame): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

function ownerOf(path: string, isRuntime: boolean): Frame['owner'] {
  if (PACKAGE.test(path)) return 'package';
  return isRuntime ? 'runtime' : 'application';
}
