// Reads pickle protocols 0 to 5 as plain data. Where Python would import, build or call, this notes the name.
import { Cursor } from './cursor.ts';
import { SCALARS } from './scalars.ts';
import { PickleError, Placeholder, type Pickled } from './values.ts';

const MAX_OPCODES = 1_000_000;
const HIGHEST_PROTOCOL = 5;
/** Helpers that take the real class as their first argument. */
const CONSTRUCTORS = /^copy_?reg\.(?:_reconstructor|__newobj(?:_ex)?__)$/;

const malformed = () => new PickleError('a frame is not a valid pickle');

/** Throws a PickleError, and nothing else, for bytes that are not exactly one pickle. */
export function unpickle(bytes: Buffer): Pickled {
  return new Machine(bytes).run();
}

class Machine {
  readonly #cursor: Cursor;
  readonly #memo = new Map<number, Pickled>();
  /** The stacks that marks have set aside. */
  readonly #marked: Pickled[][] = [];
  #stack: Pickled[] = [];

  constructor(bytes: Buffer) {
    this.#cursor = new Cursor(bytes);
  }

  run(): Pickled {
    for (let count = 0; count < MAX_OPCODES; count++) {
      const opcode = String.fromCharCode(this.#cursor.unsigned(1));
      if (opcode === '.') {
        if (!this.#cursor.isAtEnd) throw malformed();
        return this.#pop();
      }
      const scalar = SCALARS[opcode];
      const value = scalar ? scalar(this.#cursor) : this.#step(opcode);
      if (value !== undefined) this.#stack.push(value);
    }
    throw new PickleError('a pickle holds too many values');
  }

  /** Gives the value to push, if the opcode has one. */
  #step(opcode: string): Pickled | void {
    const cursor = this.#cursor;
    // prettier-ignore
    switch (opcode) {
      case '\x80': /* PROTO */ return checkProtocol(cursor.unsigned(1));
      case '\x95': /* FRAME */ return void cursor.skip(8);
      case '(': /* MARK */ return this.#mark();
      case '0': /* POP */ return this.#stack.length > 0 ? void this.#pop() : void this.#popMarked();
      case '1': /* POP_MARK */ return void this.#popMarked();
      case '2': /* DUP */ return this.#top();

      case 'p': /* PUT */ return this.#remember(Number(cursor.line()));
      case 'q': /* BINPUT */ return this.#remember(cursor.unsigned(1));
      case 'r': /* LONG_BINPUT */ return this.#remember(cursor.unsigned(4));
      case '\x94': /* MEMOIZE */ return this.#remember(this.#memo.size);
      case 'g': /* GET */ return present(this.#memo.get(Number(cursor.line())));
      case 'h': /* BINGET */ return present(this.#memo.get(cursor.unsigned(1)));
      case 'j': /* LONG_BINGET */ return present(this.#memo.get(cursor.unsigned(4)));

      case 'l': case 't': /* LIST, TUPLE */ return this.#popMarked();
      case '\x85': /* TUPLE1 */ return this.#popLast(1);
      case '\x86': /* TUPLE2 */ return this.#popLast(2);
      case '\x87': /* TUPLE3 */ return this.#popLast(3);
      case 'a': /* APPEND */ return append(this.#popLast(1), this.#top());
      case 'e': case '\x90': /* APPENDS, ADDITEMS */ return append(this.#popMarked(), this.#top());
      case 'd': /* DICT */ return setItems(this.#popMarked(), new Map());
      case 's': /* SETITEM */ return setItems(this.#popLast(2), this.#pop());
      case 'u': /* SETITEMS */ return setItems(this.#popMarked(), this.#pop());

      case '\x91': /* FROZENSET */ return instanceOf([new Placeholder('frozenset'), this.#popMarked()]);
      case '\x93': /* STACK_GLOBAL */ return named(this.#popLast(2));
      case 'R': case '\x81': /* REDUCE, NEWOBJ */ return instanceOf(this.#popLast(2));
      case '\x92': /* NEWOBJ_EX */ return instanceOf(this.#popLast(3));
      case 'o': /* OBJ */ return instanceOf(this.#popMarked());
      case 'i': /* INST */ return instanceOf([SCALARS.c!(cursor), this.#popMarked()]);
      case 'b': /* BUILD */ return this.#popLast(2)[0];
      case 'Q': /* BINPERSID */ return instanceOf([null, this.#pop()]);
      case '\x98': /* READONLY_BUFFER */ return this.#pop();
      default: throw malformed();
    }
  }

  #top(): Pickled {
    return present(this.#stack.at(-1));
  }

  #pop(): Pickled {
    return present(this.#stack.pop());
  }

  #popLast(count: number): Pickled[] {
    if (this.#stack.length < count) throw malformed();
    return this.#stack.splice(-count);
  }

  #mark(): void {
    this.#marked.push(this.#stack);
    this.#stack = [];
  }

  #popMarked(): Pickled[] {
    const items = this.#stack;
    this.#stack = present(this.#marked.pop());
    return items;
  }

  #remember(index: number): void {
    this.#memo.set(index, this.#top());
  }
}

function present<Value>(value: Value | undefined): Value {
  if (value === undefined) throw malformed();
  return value;
}

function checkProtocol(protocol: number): void {
  if (protocol > HIGHEST_PROTOCOL) throw new PickleError(`pickle protocol ${protocol} is not known`);
}

function append(items: Pickled[], list: Pickled): void {
  if (Array.isArray(list)) for (const item of items) list.push(item);
  else if (!(list instanceof Placeholder)) throw malformed();
}

function setItems(items: Pickled[], dict: Pickled): Pickled {
  if (dict instanceof Placeholder) return dict;
  if (!(dict instanceof Map) || items.length % 2 === 1) throw malformed();
  for (let at = 0; at < items.length; at += 2) dict.set(items[at]!, items[at + 1]!);
  return dict;
}

function named([module, name]: Pickled[]): Placeholder {
  if (typeof module !== 'string' || typeof name !== 'string') throw malformed();
  // A long text can be used again and again through the memo, so it is cut before it is copied.
  return new Placeholder(`${module.slice(0, 200)}.${name.slice(0, 200)}`);
}

/** What a call would have returned is known only by the name of what was called. */
function instanceOf([callable, parameters]: Pickled[]): Placeholder {
  if (!(callable instanceof Placeholder)) return new Placeholder('object');
  // Protocols below 3 have no bytes.
  if (callable.name === '_codecs.encode') return new Placeholder('bytes');
  const first = Array.isArray(parameters) ? parameters[0] : undefined;
  return CONSTRUCTORS.test(callable.name) && first instanceof Placeholder ? first : callable;
}
