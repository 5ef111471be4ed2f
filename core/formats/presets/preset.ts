import type { FormatSpec } from '../format-spec.ts';

export interface Preset extends FormatSpec {
  readonly name: string;
  readonly example: string;
  /** Presets that one program mixes in one file share this. The most particular comes first. */
  readonly group?: string;
}

export const SECONDS = '%Y-%m-%d %H:%M:%S';

export const preset = (name: string, format: string, datefmt: string | null, example: string): Preset => ({
  name,
  format,
  style: '%',
  datefmt,
  example,
});

export const together = (...presets: Preset[]): Preset[] =>
  presets.map((each) => ({ ...each, group: presets[0]!.name }));
