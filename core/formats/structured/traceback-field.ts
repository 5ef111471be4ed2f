// Puts the exception of a structured record into the text that a plain log would have for it.
import { isPlainObject, str } from '../../logging/text/python-text.ts';
import type { FieldValue } from '../layout-types.ts';
import { PYTHON_TRACEBACK } from '../traceback.ts';

/** Removes it from the fields. `key` is the one with the traceback's role. Empty if there is none to add. */
export function takeTraceback(
  fields: Map<string, FieldValue>,
  key: string | undefined,
  message: string,
): string {
  if (key === undefined) {
    if (message.includes(PYTHON_TRACEBACK)) return '';
    const text = [...fields.values()].map(String).find((value) => value.includes(PYTHON_TRACEBACK)) ?? '';
    return text.slice(text.indexOf(PYTHON_TRACEBACK)).trimEnd();
  }
  const text = String(fields.get(key) ?? '').trimEnd();
  fields.delete(key);
  if (text.startsWith('[')) return fromList(text);
  if (!text.startsWith('  File "')) return message.includes(text) ? '' : text;
  // ECS keeps the frames apart from the exception.
  const raised = [fields.get('error.type'), fields.get('error.message')].filter(Boolean).join(': ');
  return `${PYTHON_TRACEBACK}\n${text}\n${raised}`.trimEnd();
}

/** Lines of text, or structlog's exceptions, which have the last one raised first. */
function fromList(text: string): string {
  let items: unknown[];
  try {
    items = JSON.parse(text) as unknown[];
  } catch {
    return text;
  }
  if (items.every((item) => typeof item === 'string')) return items.map((line) => line.trimEnd()).join('\n');
  if (!items.every(isPlainObject) || !items.every((item) => 'exc_type' in item)) return text;
  const textOf = (value: unknown) => (typeof value === 'object' ? '' : str(value));
  const tracebacks = items.map(({ exc_type, exc_value, frames }) =>
    [
      PYTHON_TRACEBACK,
      ...(Array.isArray(frames) ? frames : [])
        .filter(isPlainObject)
        .flatMap(({ filename, lineno, name, line }) => [
          `  File "${textOf(filename)}", line ${textOf(lineno)}, in ${textOf(name)}`,
          ...(line ? [`    ${textOf(line)}`] : []),
        ]),
      `${textOf(exc_type)}: ${textOf(exc_value)}`,
    ].join('\n'),
  );
  return tracebacks.toReversed().join('\n\n');
}
