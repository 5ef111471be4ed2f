import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { explain } from '../../../app/features/lab/command.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';

const FILES = {
  'app.py': "import logging, os\nlogging.basicConfig(level=os.getenv('LEVEL', 'ERROR'))",
  'log.json': JSON.stringify({
    version: 1,
    handlers: { out: { class: 'logging.StreamHandler' } },
    root: { handlers: ['out'], level: 10 },
  }),
};

async function delivered(name, ...assume) {
  let printed = '';
  const write = vi.spyOn(process.stdout, 'write').mockImplementation((text, done) => {
    printed += text;
    done?.();
    return true;
  });
  try {
    await explain(join(scratchFolder(FILES), name), { logger: 'shop', level: 'info', json: true, assume });
  } finally {
    write.mockRestore();
  }
  return JSON.parse(printed).delivered;
}

test('a choice changes the trace', async () => {
  expect([await delivered('app.py'), await delivered('app.py', 'env.LEVEL=INFO')]).toEqual([
    [],
    ['basicConfig 1'],
  ]);
  expect([await delivered('log.json'), await delivered('log.json', 'exists=true')]).toEqual([['out'], []]);
});

test.each([
  ['LEVEL', '--assume takes ID=ANSWER'],
  ['env.LEVL=INFO', 'Nothing that is assumed is called env.LEVL. Choose among env.LEVEL.'],
  ['env.LEVEL=loud', "line 2: Unknown level 'loud'."],
])('the choice %s is refused', (choice, message) =>
  expect(delivered('app.py', choice)).rejects.toThrow(message),
);
