// The value of a piece of Python that stands alone, as in an INI file.
import type { Evaluate } from '../../logging/config/config-text.ts';
import { Interpreter } from '../interpreter.ts';
import { Run } from '../run.ts';
import { parseModule } from '../syntax/parse.ts';
import { PythonSyntaxError } from '../syntax/source.ts';
import { textOf } from '../text.ts';
import { isConstant, type Value } from '../values.ts';
import { addStandardLibrary } from './standard.ts';

const LONGEST = 4096;

export const evaluateExpression: Evaluate = (text) => {
  if (text.length > LONGEST) return undefined;
  let module;
  try {
    module = parseModule(`(${text}\n)`);
  } catch (error) {
    if (error instanceof PythonSyntaxError) return undefined;
    throw error;
  }
  const [statement] = module.body;
  const machine = new Interpreter(module.source, new Run(new Map()));
  let value = undefined as Value | undefined;
  addStandardLibrary(machine);
  if (statement?.kind === 'expression')
    machine.follow(() => (value = machine.evaluate(statement.value, machine.globals)));
  if (textOf(value) === undefined) return undefined;
  const guesses = [...machine.run.asked.values()].filter(({ question }) => question.options.length > 0);
  return {
    value: isConstant(value) ? value : textOf(value),
    guesses: guesses.map(({ question, answer }) => question.say(answer)),
  };
};
