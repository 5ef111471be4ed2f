// The forms in which `logloom query` prints records.
import { bandOf, type LevelBand } from '../../core/formats/level-names.ts';
import type { StoredRecord } from '../../core/store/read-records.ts';
import { toJson } from '../engine/record-forms.ts';
import { columnsOf } from '../engine/workspace-state.ts';
import type { Reading } from './reading.ts';
import { harmless, wantsColour } from './terminal.ts';

export interface Printer {
  readonly heading: string;
  /** Each record ends with a newline. */
  format(records: readonly StoredRecord[]): string;
}

const COLOURS: Partial<Record<LevelBand, string>> = {
  debug: '2',
  warning: '33',
  error: '31',
  critical: '1;31',
};

export function textPrinter(): Printer {
  const coloured = wantsColour();
  const line = ({ block, index, text }: StoredRecord): string => {
    const shown = process.stdout.isTTY ? harmless(text!.text) : text!.text;
    const colour = coloured && COLOURS[bandOf(block.kindOf(index).level?.number ?? null)];
    return colour ? `\x1b[${colour}m${shown}\x1b[0m\n` : `${shown}\n`;
  };
  return { heading: '', format: (records) => records.map(line).join('') };
}

export function jsonPrinter({ shown }: Reading): Printer {
  const line = (record: StoredRecord) =>
    `${JSON.stringify(toJson(record, shown(record.block.file.source.path)))}\n`;
  return { heading: '', format: (records) => records.map(line).join('') };
}

export async function csvPrinter({ workspace, shown }: Reading): Promise<Printer> {
  const { stringify } = await import('csv-stringify/sync');
  const fixed = ['time', 'level', 'levelno', 'logger', 'message', 'file', 'line'] as const;
  const extras = columnsOf(workspace).filter((column) => !/^(time|level|logger|message)$/.test(column));
  // A spreadsheet would run a cell that begins like a formula.
  const csv = (rows: unknown[][]) => {
    const text = stringify(rows, { escape_formulas: true, quoted_match: /\r/ });
    return process.stdout.isTTY ? harmless(text) : text;
  };
  const cells = (record: StoredRecord) => {
    const json = toJson(record, shown(record.block.file.source.path));
    const fields = new Map(Object.entries(json.fields));
    return [...fixed.map((column) => json[column]), ...extras.map((column) => fields.get(column))];
  };
  return { heading: csv([[...fixed, ...extras]]), format: (records) => csv(records.map(cells)) };
}
