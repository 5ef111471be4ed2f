import type { FormatSpec } from '../format-spec.ts';
import type { FieldStep, Step } from '../grammar.ts';
import { Header } from '../header.ts';
import { LEVEL, LOGGER, ROLES } from './structured-format.ts';

/** What the structured layouts share: their fields differ from line to line, so they have no grammar. */
export abstract class FieldlessLayout {
  readonly spec: FormatSpec;
  readonly steps: readonly Step[] = [];
  readonly fields: ReadonlyMap<string, FieldStep> = new Map();
  readonly extras: readonly FieldStep[] = [];
  readonly level = undefined;
  readonly logger = undefined;
  readonly message = undefined;
  readonly levelSlot = LEVEL;
  readonly loggerSlot = LOGGER;
  readonly header = new Header(ROLES.length);

  constructor(spec: FormatSpec) {
    this.spec = spec;
  }

  matchClosingLine(): boolean {
    return false;
  }

  textOf(): undefined {
    return undefined;
  }
}
