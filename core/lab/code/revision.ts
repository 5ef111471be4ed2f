// Code on its way to a wanted set-up. An edit is kept only if reading it back shows that it helps.
import { ConfigError } from '../../logging/config/config-error.ts';
import { DROP_TEXT } from '../export/python.ts';
import { followCode, type CodeOptions, type Followed } from '../reader/follow-code.ts';
import type { Setup } from '../setup.ts';
import { withoutCalls } from '../without-calls.ts';
import { bearsOnRecords, changesBetween, type Change } from './changes.ts';
import { renamesBetween, withOldNames } from './renames.ts';
import { applied } from './text-edits.ts';
import { workbenchFor, type Way, type Workbench } from './workbench.ts';

/** How many characters of edited code may be read back in all. */
const MOST_READ = 3 << 20;
/** What reading back costs at least, as if in characters. */
const LEAST_READ = 6000;

/** The changes that are left, if each part is called by its name in the code. */
function changesTo(setup: Setup, wanted: Setup): { aim: Setup; all: Change[]; bearing: Change[] } {
  const aim = withOldNames(wanted, renamesBetween(setup, wanted));
  const all = changesBetween(setup, aim);
  return { aim, all, bearing: all.filter((change) => bearsOnRecords(change, setup, aim)) };
}

export class Revision {
  followed: Followed;
  readonly #first: Followed;
  readonly #wanted: Setup;
  readonly #options: CodeOptions;
  #left = MOST_READ;

  constructor(followed: Followed, wanted: Setup, options: CodeOptions) {
    this.followed = this.#first = followed;
    this.#wanted = wanted;
    this.#options = options;
  }

  get text(): string {
    return this.followed.program.outline.module.source.text;
  }

  /** `bearing` has those that could alter a record's way or its line. */
  changesFor({ pass }: Followed): ReturnType<typeof changesTo> {
    const { setup } = pass.snapshot;
    const changes = changesTo(setup, this.#wanted);
    if (setup.basicConfig.length === this.#wanted.basicConfig.length) return changes;
    // One edit can make a `basicConfig` call read as a handler, or the other way round.
    const flat = changesTo(withoutCalls(setup), withoutCalls(this.#wanted));
    const isAdded = setup.basicConfig.length === this.#first.pass.snapshot.setup.basicConfig.length;
    return flat.bearing.length === 0 && !isAdded ? { ...changes, all: [], bearing: [] } : changes;
  }

  /** Takes the first way whose result is better, and says whether there was one. */
  attempt(waysOf: (bench: Workbench) => Iterable<Way>, isBetter: (next: Followed) => boolean): boolean {
    const bench = workbenchFor(this.followed, this.changesFor(this.followed).aim);
    for (const edits of waysOf(bench)) {
      if (edits.length === 0 || this.#left < 0) continue;
      const added = edits.map(({ text }) => text).join('\n');
      const isUsed = (module: string) =>
        new RegExp(`(?<![\\w"'./])${module.replaceAll('.', '\\.')}\\.\\w`).test(added);
      const modules = [...bench.snippets.imports].filter(isUsed);
      const needsClass = added.includes('DropText') && !/^class DropText\b/m.test(this.text);
      const head = bench.editor.importing(
        needsClass ? [...modules, 'logging'] : modules,
        needsClass ? DROP_TEXT : '',
      );
      const next = this.#read(applied(this.text, [...edits, ...head]));
      if (!next || !this.#isSound(next) || !isBetter(next)) continue;
      this.followed = next;
      return true;
    }
    return false;
  }

  /** An edit must not get its result by changing what is assumed, such as whether a function is called. */
  #isSound({ pass: { run } }: Followed): boolean {
    const before = this.#first.pass.run;
    const isSame = [...run.asked].every(
      ([id, { answer }]) => (before.asked.get(id)?.answer ?? answer) === answer,
    );
    return isSame && run.faults.length <= before.faults.length;
  }

  #read(text: string): Followed | undefined {
    this.#left -= Math.max(text.length, LEAST_READ);
    try {
      return followCode(text, this.#options);
    } catch (error) {
      if (error instanceof ConfigError) return undefined;
      throw error;
    }
  }
}
