import { BASIC_FORMAT } from '../logging/text/format-string.ts';
import type { LoggerSetup, Setup } from './setup.ts';

/** The same set-up, with what its `basicConfig` calls do among its other parts. */
export function withoutCalls(setup: Setup): Setup {
  const plain: LoggerSetup = { name: 'root', level: null, propagate: true, handlers: [], filters: [] };
  const root = { ...(setup.loggers.find(({ name }) => name === 'root') ?? plain) };
  const loggers = [root, ...setup.loggers.filter(({ name }) => name !== 'root')];
  const [handlers, formatters] = [[...setup.handlers], [...setup.formatters]];
  for (const [index, { level, format, filename, force }] of setup.basicConfig.entries()) {
    if (root.handlers.length > 0 && !force) continue;
    const name = `basicConfig ${index + 1}`;
    const className = filename === null ? 'logging.StreamHandler' : 'logging.FileHandler';
    handlers.push({
      name,
      class: className,
      level: null,
      formatter: name,
      filters: [],
      options: filename === null ? {} : { filename },
    });
    formatters.push({ name, format: format ?? BASIC_FORMAT, datefmt: null, style: '%' });
    Object.assign(root, { level: level ?? root.level, handlers: [name] });
  }
  return { ...setup, loggers, handlers, formatters, basicConfig: [] };
}
