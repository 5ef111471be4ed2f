// Puts a record through what a filter's code comes to.
import type { LogRecord } from '../logging/base/record.ts';
import { levelNameIn } from './level-names.ts';
import type { RecordQuestion, RecordTest, Setup } from './setup.ts';

type Field = string | number;

/** Each has its check, and its words for yes and for no. */
const OPERATORS: Record<RecordQuestion['operator'], [(own: Field, value: Field) => boolean, string, string]> =
  {
    '==': [(own, value) => own === value, 'is', 'is not'],
    '<': [(own, value) => own < value, 'is below', 'is not below'],
    '<=': [(own, value) => own <= value, 'is not above', 'is above'],
    '>': [(own, value) => own > value, 'is above', 'is not above'],
    '>=': [(own, value) => own >= value, 'is not below', 'is below'],
    contains: [(own, value) => String(own).includes(String(value)), 'has', 'lacks'],
    starts: [(own, value) => String(own).startsWith(String(value)), 'starts with', 'does not start with'],
    ends: [(own, value) => String(own).endsWith(String(value)), 'ends with', 'does not end with'],
  };
const SUBJECTS = {
  levelno: 'its level',
  levelname: 'its level',
  name: "its logger's name",
  message: 'its message',
};

/** `reasons` has a clause for each question that was asked. */
export function judge(
  setup: Setup,
  test: RecordTest,
  record: LogRecord,
): { passed: boolean; reasons: string[] } {
  const reasons: string[] = [];
  while (typeof test !== 'boolean') {
    const { field, operator, value, lower } = test;
    const own = field === 'message' ? record.getMessage() : record[field];
    const [check, yes, no] = OPERATORS[operator];
    const holds = check(lower ? String(own).toLowerCase() : own, value);
    reasons.push(
      `${SUBJECTS[field]} ${holds ? yes : no} ${typeof value === 'number' ? levelNameIn(setup, value) : `"${value}"`}`,
    );
    test = holds ? test.yes : test.no;
  }
  return { passed: test, reasons };
}
