// Makes a user's Python code set up what the diagram now shows, and leaves the rest of their text as it is.
import { checkedText } from '../../logging/config/config-text.ts';
import { exportSetup } from '../export/export-setup.ts';
import { Lab } from '../lab.ts';
import { followCode, type CodeOptions, type Followed } from '../reader/follow-code.ts';
import type { Setup } from '../setup.ts';
import type { Change } from './changes.ts';
import { renamings } from './part-ways.ts';
import { renamesBetween } from './renames.ts';
import { Revision } from './revision.ts';
import { waysAfresh, waysFor } from './ways.ts';

export interface EditedCode {
  readonly text: string;
  /**
   * `edited`: literals and statements were changed, added or removed. `appended`: that would not do, so a block was added
   * which undoes the code's set-up and makes the new one. `rewritten`: nor would that, so the code was written anew, with
   * the old text below it as comments.
   */
  readonly how: 'edited' | 'appended' | 'rewritten';
}

const MOST_CHANGES = 300;

const partOf = ({ kind, name }: Change) => `${kind} ${name}`;

function makeChanges(revision: Revision): void {
  const failed = new Set<string>();
  // What an edit has left without a use need not be written again, unless it is a handler.
  const spare = new Set(
    [...revision.followed.pass.snapshot.origins.keys()].filter((key) => !key.startsWith('handler')),
  );
  // Which loggers exist can change by the way, and is pursued only if the diagram has changed it.
  const isAsked = revision.changesFor(revision.followed).all.some(({ setting }) => setting === 'existing');
  const made = new Set<string>();
  for (let round = 0; round < MOST_CHANGES; round++) {
    const { all, bearing } = revision.changesFor(revision.followed);
    const gone = new Set(
      all
        .filter(({ setting, to, kind }) => setting === '' && to === undefined && kind !== 'logger')
        .map(partOf),
    );
    const isIdle = (own: Change) =>
      own.setting === ''
        ? own.to !== undefined && spare.has(partOf(own)) && !bearing.includes(own)
        : gone.has(partOf(own)) || (own.setting === 'existing' && !isAsked && !bearing.includes(own));
    const change = all.find((own) => !failed.has(own.key) && !made.has(own.key) && !isIdle(own));
    if (!change) return;
    const known = new Set(all.map(({ key }) => key));
    const isBetter = (next: Followed) => {
      const left = revision.changesFor(next);
      const isExpected = (own: Change) =>
        known.has(own.key) || (change.setting === '' && partOf(own) === partOf(change));
      const same = bearing.includes(change) && change.setting === 'level' ? left.bearing : left.all;
      return same.every(({ key }) => key !== change.key) && left.bearing.every(isExpected);
    };
    const isMade = revision.attempt((bench) => waysFor(bench, change), isBetter);
    // What has failed may work once something else has been changed.
    if (isMade) failed.clear();
    (isMade ? made : failed).add(change.key);
  }
}

function rename(
  revision: Revision,
  wanted: Setup,
  kind: 'logger' | 'handler' | 'formatter' | 'filter',
): void {
  for (const [from, to] of renamesBetween(revision.followed.pass.snapshot.setup, wanted)[kind]) {
    const count = (followed: Followed) => revision.changesFor(followed).all.length;
    const isBetter = (next: Followed) =>
      next.pass.snapshot.origins.has(`${kind} ${to}`) && count(next) <= count(revision.followed);
    revision.attempt((bench) => renamings(bench, kind, from, to), isBetter);
  }
}

function edited(text: string, wanted: Setup, options: CodeOptions): EditedCode {
  const first = followCode(text, options);
  const revision = new Revision(first, wanted, options);
  const isRight = (followed: Followed) => revision.changesFor(followed).bearing.length === 0;
  rename(revision, wanted, 'logger');
  makeChanges(revision);
  for (const kind of ['handler', 'formatter', 'filter'] as const) rename(revision, wanted, kind);
  if (isRight(revision.followed)) return { text: revision.text, how: 'edited' };

  const afresh = new Revision(first, wanted, options);
  if (afresh.attempt(waysAfresh, isRight)) return { text: afresh.text, how: 'appended' };
  const old = ['The code as it was:', ...text.trimEnd().split('\n')].map((line) => `# ${line}`.trimEnd());
  return { text: `${exportSetup(wanted, [], 'python').text}\n${old.join('\n')}\n`, how: 'rewritten' };
}

/** Throws a ConfigError for code with a syntax error, and for a set-up that Python would refuse. */
export function editCode(given: string, wanted: Setup, options: CodeOptions = {}): EditedCode {
  new Lab(wanted).dispose();
  const plain = checkedText(given).text;
  const { text, how } = edited(plain, wanted, options);
  if (text === plain) return { text: given, how };
  const mark = given.startsWith('\ufeff') ? '\ufeff' : '';
  return { text: mark + (given.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text), how };
}
