// Runs programs as someone would who has never seen this checkout.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';

export const CHECKOUT = resolve(import.meta.dirname, '../..');

/** This environment, with `folders` first on PATH, and without a display or what `npm run` and Vitest have added. */
export function strangersEnvironment(...folders) {
  const foreign =
    /^(npm_(?!config_registry$).*|NODE|NODE_ENV|NODE_PATH|INIT_CWD|VITEST.*|.*DISPLAY|ELECTRON_.*|BROWSER|PATH)$/;
  const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !foreign.test(name))),
    PATH: [...folders, ...path].join(delimiter),
    TZ: 'UTC',
  };
}

/** Gives the standard output. Rejects, with all the output, unless the status is 0. */
export async function run([program, ...args], options) {
  try {
    return (await promisify(execFile)(program, args, { ...options, maxBuffer: 1 << 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Starts a program that lasts for one test, and waits for the first line that it prints. */
export async function start([program, ...args], options) {
  const child = spawn(program, args, options);
  const closed = once(child, 'close');
  const stop = async () => (child.kill(), (await closed)[0]);
  onTestFinished(stop);
  const started = { firstLine: '', stderr: '', stop };
  child.stderr.on('data', (text) => (started.stderr += text));
  const { value } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  if (value === undefined) throw new Error(`${program} ended with ${await closed}: ${started.stderr}`);
  return Object.assign(started, { firstLine: value });
}
