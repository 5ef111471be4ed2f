// The opcodes that push a value which is made from their argument alone.
import { MAX_INTEGER_BYTES, type Cursor } from './cursor.ts';
import { PickleError, Placeholder, type Pickled } from './values.ts';

const INT = new Placeholder('int');
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** Passes over an argument, and stands in for the value. */
function opaque(name: string, pass: (cursor: Cursor) => unknown = () => 0): (cursor: Cursor) => Pickled {
  return (cursor) => {
    pass(cursor);
    return new Placeholder(name);
  };
}

/** By opcode, under the names that Python's pickletools gives them. */
export const SCALARS: Record<string, (cursor: Cursor) => Pickled> = {
  /* NONE */ N: () => null,
  /* NEWTRUE */ '\x88': () => true,
  /* NEWFALSE */ '\x89': () => false,
  /* INT */ I: (cursor) => decimal(cursor.line()),
  /* LONG */ L: (cursor) => decimal(cursor.line().replace(/L$/, '')),
  /* BININT */ J: (cursor) => cursor.signed(),
  /* BININT1 */ K: (cursor) => cursor.unsigned(1),
  /* BININT2 */ M: (cursor) => cursor.unsigned(2),
  /* LONG1 */ '\x8a': (cursor) => twosComplement(cursor.counted(1)),
  /* LONG4 */ '\x8b': (cursor) => twosComplement(cursor.counted(4)),
  /* FLOAT */ F: (cursor) => Number(cursor.line().replace('inf', 'Infinity')),
  /* BINFLOAT */ G: (cursor) => cursor.double(),
  /* STRING */ S: (cursor) => quoted(cursor.line()),
  /* BINSTRING */ T: (cursor) => cursor.text(4),
  /* SHORT_BINSTRING */ U: (cursor) => cursor.text(1),
  /* UNICODE */ V: (cursor) => rawUnicode(cursor.line()),
  /* BINUNICODE */ X: (cursor) => cursor.text(4),
  /* SHORT_BINUNICODE */ '\x8c': (cursor) => cursor.text(1),
  /* BINUNICODE8 */ '\x8d': (cursor) => cursor.text(8),
  /* EMPTY_LIST */ ']': () => [],
  /* EMPTY_TUPLE */ ')': () => [],
  /* EMPTY_DICT */ '}': () => new Map(),
  /* GLOBAL */ c: (cursor) => new Placeholder(`${cursor.line('utf8')}.${cursor.line('utf8')}`),
  /* EMPTY_SET */ '\x8f': opaque('set'),
  /* BINBYTES */ B: opaque('bytes', (cursor) => cursor.counted(4)),
  /* SHORT_BINBYTES */ C: opaque('bytes', (cursor) => cursor.counted(1)),
  /* BINBYTES8 */ '\x8e': opaque('bytes', (cursor) => cursor.counted(8)),
  /* BYTEARRAY8 */ '\x96': opaque('bytearray', (cursor) => cursor.counted(8)),
  /* NEXT_BUFFER */ '\x97': opaque('buffer'),
  /* PERSID */ P: opaque('object', (cursor) => cursor.line()),
  /* EXT1 */ '\x82': opaque('object', (cursor) => cursor.skip(1)),
  /* EXT2 */ '\x83': opaque('object', (cursor) => cursor.skip(2)),
  /* EXT4 */ '\x84': opaque('object', (cursor) => cursor.skip(4)),
};

function decimal(text: string): Pickled {
  if (text === '00' || text === '01') return text === '01';
  if (!/^-?\d+$/.test(text)) throw new PickleError('a pickle has an integer that is not one');
  return text.length > MAX_INTEGER_BYTES ? INT : exact(BigInt(text));
}

function twosComplement(bytes: Buffer): Pickled {
  if (bytes.length > MAX_INTEGER_BYTES) return INT;
  const digits = Buffer.from(bytes.toReversed()).toString('hex');
  return exact(BigInt.asIntN(8 * bytes.length, BigInt(`0x0${digits}`)));
}

function exact(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

function rawUnicode(text: string): string {
  return text.replace(/\\(?:u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/g, (escape) =>
    String.fromCodePoint(parseInt(escape.slice(2), 16)),
  );
}

/** Python 2's `str`, as its repr. */
function quoted(text: string): string {
  const bytes = text
    .slice(1, -1)
    .replace(/\\(x[\da-f]{2}|.)/g, (_, escape: string) =>
      escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
    );
  return Buffer.from(bytes, 'latin1').toString();
}
