// Bookmarks name a record by its family, time and text, since rotation changes its file and a restart its id.
import { createHash } from 'node:crypto';
import { readColours } from '../../core/formats/colours.ts';
import { InputError } from '../../core/input-error.ts';
import { recordId, type Block } from '../../core/store/block.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import { readRecords, type StoredRecord } from '../../core/store/read-records.ts';
import type { RecordRef, Store } from '../../core/store/store.ts';
import { ROW_BYTES, indexedPartsOf } from '../engine/record-forms.ts';
import { realFamilyPath } from '../engine/user-paths.ts';
import type { Bookmark } from '../protocol/notebook.ts';
import type { RecordId } from '../protocol/records.ts';
import type { SavedNotebook, StoredBookmark } from '../state/notebook.ts';

const LONGEST_SUMMARY = 300;

const hashOf = (text: string) => createHash('sha256').update(text).digest('hex');
const plainText = ({ text }: StoredRecord) => text && readColours(text.text).text;

export function addBookmark(saved: SavedNotebook, store: Store, id: RecordId): void {
  if (listBookmarks(saved, store).some(({ record }) => record === id)) return;
  const ref = store.find(id);
  const [record] = readRecords(ref ? [ref] : [], ROW_BYTES);
  if (!record?.text) throw new InputError('Cannot bookmark that record: its file has gone.');
  const { time, level, levelno } = indexedPartsOf(record);
  const text = plainText(record)!;
  saved.addBookmark({
    family: realFamilyPath(record.block.file.source.family.path),
    time,
    hash: hashOf(text),
    line: record.block.lineOf(record.index),
    level,
    levelno,
    summary: readColours(record.text.message).text.split('\n', 1)[0]!.slice(0, LONGEST_SUMMARY),
    text,
  });
}

export function listBookmarks(saved: SavedNotebook, store: Store | undefined): Bookmark[] {
  const { bookmarks } = saved;
  if (bookmarks.length === 0) return [];
  const families = new Map<string, IndexedFile[]>();
  for (const file of store?.files ?? []) {
    const path = realFamilyPath(file.source.family.path);
    families.set(path, [...(families.get(path) ?? []), file]);
  }
  return bookmarks
    .map((stored) => {
      const { hash: _hash, line: _line, ...bookmark } = stored;
      return { ...bookmark, record: findRecord(stored, families.get(stored.family) ?? []) };
    })
    .toSorted((a, b) => Number(a.record === null) - Number(b.record === null));
}

function findRecord(bookmark: StoredBookmark, files: readonly IndexedFile[]): RecordId | null {
  const { time, line, hash, text } = bookmark;
  const among = (refs: RecordRef[]) =>
    readRecords(refs, ROW_BYTES).find((record) => {
      const found = plainText(record);
      // A traceback may have grown since.
      const isWholeLines = found?.length === text.length || /[\r\n]/.test(found?.[text.length] ?? '');
      return isWholeLines && hashOf(found!.slice(0, text.length)) === hash;
    });
  // The line also finds a record that has no time, or whose time is now read in another zone.
  const found =
    among(files.flatMap((file) => atLine(file, line))) ??
    (time === null
      ? undefined
      : among(files.flatMap(({ blocks }) => blocks.flatMap((block) => atTime(block, time)))));
  return found ? recordId(found.block, found.index) : null;
}

function atLine({ blocks }: IndexedFile, line: number): RecordRef[] {
  const block = blocks.findLast(({ firstLine }) => firstLine <= line);
  if (!block) return [];
  let index = Math.min(block.count - 1, line - block.firstLine);
  while (index > 0 && block.lineOf(index) > line) index--;
  return index >= 0 && block.lineOf(index) === line ? [{ block, index }] : [];
}

function atTime(block: Block, time: number): RecordRef[] {
  if (time < block.earliest || time > block.latest) return [];
  const refs = [];
  for (let index = 0; index < block.count; index++)
    if (block.times[index] === time) refs.push({ block, index });
  return refs;
}
