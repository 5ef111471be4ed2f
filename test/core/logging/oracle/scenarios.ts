// Random configurations and call sequences.
import fc from 'fast-check';

const { constantFrom: oneOf, constant, tuple, record, array, integer, boolean } = fc;

const NAMES = ['a', 'a.b', 'a.b.c', 'a.b.c.d', 'a.bc', 'x', 'x.y'];
const name = oneOf('', ...NAMES);
const level = oneOf('NOTSET', 'DEBUG', 'DEBUG', 'INFO', 'NOTICE', 'WARNING', 'ERROR');
const some = (model, required: string[] = []) => record(model, { requiredKeys: required });

const formatter = oneOf(
  { format: '%(asctime)s - %(name)s - %(levelname)s - %(message)s' },
  {
    format: '%(asctime)s.%(msecs)03d [%(levelname)-5.5s] %(name)12s %(message)r',
    datefmt: '%d/%b/%Y %I:%M:%S %p %z',
  },
  {
    format: '%(created).3f %(msecs)s %(levelno)#06x %(user)-6s| %(message).12s 100%%',
    defaults: { user: '-' },
  },
  { format: '{asctime} {levelname:^9} {name:.>10} {user!r} {message}', style: '{', defaults: { user: null } },
  { format: '$asctime ${levelname}: $message $$', style: '$', datefmt: '%a %j %T %Z' },
);

const size = some({
  maxBytes: integer({ min: 0, max: 400 }),
  backupCount: integer({ min: 0, max: 4 }),
  delay: boolean(),
});
const timing = some({
  when: oneOf('S', 'M', 'H', 'h', 'D', 'midnight', 'midnight', 'W0', 'W5', 'W6'),
  interval: oneOf(1, 1, 2, 7),
  backupCount: integer({ min: 0, max: 4 }),
  utc: boolean(),
  atTime: oneOf('01:30', '02:00', '02:30:15', '03:00', '23:59'),
  delay: boolean(),
});
const encoding = oneOf('utf-8', 'utf-8', 'utf-16', 'utf-8-sig', 'gbk', 'latin-1', 'ascii');
const file = some({ mode: oneOf('a', 'w'), encoding, delay: boolean() });
const classed = (name, options) => options.map((values) => ({ class: `logging.${name}`, ...values }));
const destination = fc.oneof(
  classed('StreamHandler', constant({})),
  classed('NullHandler', constant({})),
  classed(
    'FileHandler',
    file.map((values) => ({ ...values, errors: 'backslashreplace' })),
  ),
  classed('handlers.RotatingFileHandler', size),
  classed('handlers.TimedRotatingFileHandler', timing),
  classed('handlers.TimedRotatingFileHandler', timing),
);

const handler = tuple(destination, some({ level, formatter: oneOf('f', 'g'), filters: constant(['only']) }));
const logger = some({ level, propagate: boolean(), handlers: fc.subarray(['h0', 'h1', 'h2', 'memory']) }, [
  'handlers',
]);

/** Each file has one handler, since `generation` is in its name. */
const configOf = (generation) =>
  record({
    version: constant(1),
    disable_existing_loggers: boolean(),
    formatters: record({ f: formatter, g: formatter }),
    filters: record({ only: record({ name }) }),
    handlers: tuple(array(handler, { minLength: 3, maxLength: 3 }), integer({ min: 1, max: 6 })).map(
      ([list, capacity]) => ({
        ...Object.fromEntries(
          list.map(([own, common], index) => [
            `h${index}`,
            {
              ...own,
              ...common,
              ...(own.class.includes('File') && { filename: `${generation}${index}.log` }),
            },
          ]),
        ),
        memory: { class: 'logging.handlers.MemoryHandler', capacity, target: 'h0' },
      }),
    ),
    loggers: fc.dictionary(oneOf(...NAMES), logger, { maxKeys: 4 }),
    root: some({ level, handlers: fc.subarray(['h0', 'h1', 'h2']) }, ['handlers', 'level']),
  });

const literal = (value) =>
  typeof value === 'boolean' ? (value ? 'True' : 'False') : JSON.stringify(value).replace('null', 'None');
const section = (title, entries) =>
  `[${title}]\n${Object.entries(entries)
    .flatMap(([key, value]) => (value === undefined ? [] : `${key} = ${value}\n`))
    .join('')}\n`;

/** An INI file has no filters, and no way to write a time of day. */
function iniOf({ formatters, handlers, loggers, root }) {
  const keysOf = (entries) => ({ keys: Object.keys(entries).join(', ') });
  const named = { root, ...loggers };
  const handlerSection = ([key, { class: name, level, formatter, target, filename, ...rest }]) => {
    const keywords = Object.entries(rest).filter(([option]) => option !== 'filters' && option !== 'atTime');
    const kwargs = `{${keywords.map(([option, value]) => `'${option}': ${literal(value)}`).join(',\n    ')}}`;
    const args = filename && `('${filename}',)`;
    return section(`handler_${key}`, {
      class: name.replace('logging.', ''),
      level,
      formatter,
      target,
      args,
      kwargs,
    });
  };
  return [
    section('formatters', keysOf(formatters)),
    section('handlers', keysOf(handlers)),
    section('loggers', keysOf(named)),
    ...Object.entries(formatters).map(([key, entry]) =>
      section(`formatter_${key}`, { ...entry, defaults: entry.defaults && literal(entry.defaults) }),
    ),
    ...Object.entries(handlers).map(handlerSection),
    ...Object.entries(named).map(([key, entry]) =>
      section(`logger_${key}`, { ...entry, qualname: key, propagate: Number(entry.propagate ?? 1) }),
    ),
  ].join('');
}

const configStep = (generation) =>
  fc.oneof(
    configOf(generation).map((config) => ['dictConfig', config]),
    configOf(generation).map((config) => ['fileConfig', iniOf(config), config.disable_existing_loggers]),
    some({
      filename: constant(`${generation}.log`),
      level,
      force: boolean(),
      style: oneOf('%', '{', '$'),
    }).map((options) => ['basicConfig', options]),
  );

const call = oneOf(
  ['plain, 100% so', []],
  ['item %05d of %s', [42, 'cart']],
  ['用户 %r 登录 😀 é', ["o'neil"]],
  ['db backup %.2f %s', [2.675, [1, 'two', null, true]]],
  ['%(who)s has %(count)+d', [{ who: 'ann', count: 3 }]],
  ['two\nlines\n', []],
);
const log = tuple(name, oneOf(5, 10, 20, 25, 30, 35, 40, 50), call, some({ user: oneOf('ann', 7) })).map(
  ([logger, number, [msg, args], extra]) => ['log', logger, number, msg, args, extra],
);
const step = fc.oneof(
  { weight: 40, arbitrary: log },
  {
    weight: 16,
    arbitrary: tuple(constant('wait'), oneOf(1, 999, 61_000, 1_200_000, 3_600_000, 18_000_000, 86_400_000)),
  },
  { weight: 3, arbitrary: tuple(constant('setLevel'), name, level) },
  { weight: 1, arbitrary: tuple(constant('propagate'), name, boolean()) },
  { weight: 1, arbitrary: tuple(constant('addFilter'), name, name) },
  { weight: 1, arbitrary: tuple(constant('dropWord'), name, constant('db backup')) },
  { weight: 1, arbitrary: tuple(constant('disable'), oneOf(0, 0, 10, 30)) },
  {
    weight: 1,
    arbitrary: tuple(oneOf(...NAMES), level).map(([logger, level]) => [
      'dictConfig',
      { version: 1, incremental: true, loggers: { [logger]: { level } } },
    ]),
  },
);
const steps = (count) => array(step, { minLength: count, maxLength: count });

/** Each starts some hours before one of the `changes` of the clocks. */
export function scenarios(changes, count, seed) {
  const scenario = tuple(
    oneOf(...changes),
    oneOf(0.5, 1, 3, 26, 70),
    steps(4),
    configStep('first'),
    steps(70),
    configStep('second'),
    steps(30),
  );
  return fc
    .sample(scenario, { numRuns: count, seed })
    .map(([change, hours, before, first, middle, second, after], index) => ({
      name: `scenario-${index}`,
      start: Date.parse(change as string) - hours * 3_600_000,
      steps: [...before, first, ...middle, second, ...after],
    }));
}
