// Finds the suggestions for what stands at the query box's caret, and writes the one that is accepted.
import { pickedCompletion } from '@codemirror/autocomplete';
import type { EditorState } from '@codemirror/state';
import { formatWallTime, TimeZone } from '../../core/formats/times/time-zone.ts';
import { complete, typingAt, type Typing } from '../../core/query/language/completion.ts';
import type { Choice, Offer } from '../controls/editor/suggestion-list.ts';
import { engine } from '../engine/connection.ts';
import { useSession } from '../engine/session.ts';
import { formatShortCount } from '../text/quantities.ts';
import {
  customFields,
  fieldSuggestions,
  MAX_SUGGESTIONS,
  valueSuggestions,
  type Suggestion,
} from './suggestions.ts';

export async function suggestForQuery(state: EditorState, isAsked: boolean): Promise<Offer | null> {
  const query = state.doc.toString();
  const typing = typingAt(query, state.selection.main.head);
  if (!typing || (typing.kind === 'field' && typing.prefix === '' && !isAsked)) return null;

  const offered = await suggestionsFor(typing);
  const isFinished = offered.length === 1 && offered[0]!.text === typing.prefix;
  if (isFinished) return null;
  const options = offered.slice(0, MAX_SUGGESTIONS).map(({ text, note, band }): Choice => ({
    label: text,
    detail: note,
    band,
    leadsOn: typing.kind === 'field',
    apply(view, choice) {
      const next = complete(query, typing, text);
      view.dispatch({
        changes: { from: typing.start, to: typing.end, insert: next.text.slice(typing.start, next.caret) },
        selection: { anchor: next.caret },
        annotations: pickedCompletion.of(choice),
        userEvent: 'input.complete',
        scrollIntoView: true,
      });
    },
  }));
  return { from: typing.start, to: typing.end, options };
}

async function suggestionsFor(typing: Typing): Promise<Suggestion[]> {
  const { workspace, summary } = useSession.getState();
  if (!workspace || !summary) return [];
  if (typing.kind === 'field') return fieldSuggestions(typing.prefix, workspace);
  if (customFields(workspace).includes(typing.field)) return commonValues(typing.field, typing.prefix);
  if (typing.field === 'logger' && summary.unlisted?.loggers) return foundLoggers(typing.prefix);
  const start = summary.histogram && formatWallTime(summary.histogram.start, new TimeZone(workspace.zone));
  return valueSuggestions(typing.field, typing.prefix, summary, start?.slice(0, 16));
}

/** For a log with more loggers than a result lists. */
async function foundLoggers(prefix: string): Promise<Suggestion[]> {
  const found = await engine.findLoggers(prefix, MAX_SUGGESTIONS).catch(() => undefined);
  return found?.loggers.map(({ name, count }) => ({ text: name, note: formatShortCount(count) })) ?? [];
}

async function commonValues(field: string, prefix: string): Promise<Suggestion[]> {
  try {
    // The half-typed term is part of the query, so the values come from all records rather than the matches.
    const { values, read, matches } = await engine.topValues('all', field, prefix, MAX_SUGGESTIONS);
    return values.map(({ value, count }) => ({
      text: value,
      note: read < matches ? '' : formatShortCount(count),
    }));
  } catch {
    // Suggestions are only a help, and the search itself reports an engine that fails.
    return [];
  }
}
