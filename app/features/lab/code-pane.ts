// The engine's side of the Python code that stands beside the diagram.
import { editCode } from '../../../core/lab/code/edit-code.ts';
import { exportSetup } from '../../../core/lab/export/export-setup.ts';
import { Lab } from '../../../core/lab/lab.ts';
import { readCode } from '../../../core/lab/reader/read-code.ts';
import { ConfigError } from '../../../core/logging/config/config-error.ts';
import { checkedText } from '../../../core/logging/config/config-text.ts';
import { absolutePath } from '../../user-paths.ts';
import type { ChangedCode, Code, CodeContext, CodeFault, Setup } from './api.ts';

const NOTICES = {
  edited: [],
  appended: ['The change could not be made in place, so a block was added that sets logging up anew.'],
  rewritten: [
    'The change could not be made in your code, so the code was written anew. Your own text is below it, as comments.',
  ],
};

const optionsOf = ({ path, choices }: CodeContext) => ({
  choices,
  path: path === undefined ? path : absolutePath(path),
});

function read(code: string, context: CodeContext, notices: string[] = []): Code {
  const reading = readCode(checkedText(code).text, optionsOf(context));
  return { ...reading, code, notices: [...notices, ...reading.notices] };
}

export function codeFor(setup: Setup): Code {
  new Lab(setup).dispose();
  const { text, warnings } = exportSetup(setup, [], 'python');
  return read(text, {}, warnings);
}

export function readEdited(code: string, context: CodeContext = {}): Code | { fault: CodeFault } {
  try {
    return read(code, context);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return {
      fault: {
        line: error.line ?? null,
        text: error.reason.replace(/^(?:it|the)\b/, (word) => word[0]!.toUpperCase() + word.slice(1)),
      },
    };
  }
}

export function changeCode(code: string, setup: Setup, context: CodeContext = {}): ChangedCode {
  const { text, how } = editCode(code, setup, optionsOf(context));
  return { ...read(text, context, NOTICES[how]), how };
}
