// Follows a module once, with given answers to the questions that its source leaves open.
import { Interpreter } from '../../python/interpreter.ts';
import { addStandardLibrary } from '../../python/library/standard.ts';
import { Run } from '../../python/run.ts';
import type { Node } from '../../python/syntax/nodes.ts';
import type { Module } from '../../python/syntax/parse.ts';
import type { Value } from '../../python/values.ts';
import { applyBareDictionary, callEntries, entriesOf, type Entry } from './entries.ts';
import { addDjango, applyDjango } from './frameworks/django.ts';
import { addFlask } from './frameworks/flask.ts';
import { addGunicorn, applyGunicorn, startUnderGunicorn } from './frameworks/gunicorn.ts';
import { addUvicorn, startUnderUvicorn } from './frameworks/uvicorn.ts';
import { addLogging } from './model/logging-module.ts';
import { Outline } from './model/outline.ts';
import { World, type Surroundings } from './model/world.ts';
import { Outside } from './outside.ts';
import { snapshotOf, type Snapshot } from './snapshot.ts';

export interface Pass {
  readonly run: Run;
  readonly world: World;
  /** Undefined if the steps ran out before it was made. */
  readonly snapshot: Snapshot | undefined;
  /** Whether the program or a framework has set anything up. */
  readonly isConfigured: boolean;
}

/** Stands where there is no source to point at. */
const NOWHERE: Node = { kind: 'pass', from: 0, to: 0 };

export class Program {
  readonly outline: Outline;
  readonly #surroundings: Surroundings;
  readonly #entries: Entry[];
  readonly #nameAt: Node | undefined;

  constructor(module: Module, surroundings: Surroundings) {
    const outline = (this.outline = new Outline(module));
    this.#surroundings = surroundings;
    this.#entries = entriesOf(outline);
    this.#nameAt =
      outline.nodes.find((node) => outline.isMainGuard(node)) ??
      outline.nodes.find((node) => node.kind === 'name' && node.name === '__name__');
  }

  follow(answers: ReadonlyMap<string, string>): Pass {
    const { outline } = this;
    const { source, body, unread } = outline.module;
    const run = new Run(answers);
    const machine = new Interpreter(source, run);
    const world = new World(machine, this.#surroundings, NOWHERE);
    const outside = (machine.observer = new Outside(world, outline));
    addStandardLibrary(machine);
    addLogging(world);
    addDjango(world);
    addUvicorn(world, outline);
    addGunicorn(world);
    addFlask(world);
    machine.library.set('__name__', () => this.#name(run));
    if (this.#surroundings.path) machine.library.set('__file__', this.#surroundings.path);
    for (const span of unread.filter((own) => /log|handler/i.test(source.code.slice(own.from, own.to))))
      run.note({
        id: `unparsed.${source.lineAt(span.from)}`,
        kind: 'code',
        at: span,
        text: 'This line is in a form that Logloom cannot parse, and is taken to leave logging as it is.',
      });

    machine.follow(() => {
      startUnderGunicorn(world);
      startUnderUvicorn(world, outline);
      world.applied = undefined;
      machine.execute(body, machine.globals);
    });
    let isFramework = false;
    let results: Value[] = [];
    run.extend();
    machine.follow(() => {
      isFramework = applyGunicorn(world, outline) || applyDjango(world, outline);
      results = callEntries(world, outline, this.#entries, isFramework);
    });
    let snapshot: Snapshot | undefined;
    run.extend();
    machine.follow(() => {
      if (!isFramework && !outline.appliesDictionary)
        applyBareDictionary(world, [...machine.bare, ...results]);
      snapshot = snapshotOf(world);
      outside.conclude(snapshot.used);
    });
    return {
      run,
      world,
      snapshot,
      isConfigured: isFramework || world.last !== undefined || world.hasHandlers,
    };
  }

  #name(run: Run): string {
    const { module, logger = '' } = this.#surroundings;
    const isAskedAbout = logger === module || logger.startsWith(`${module}.`);
    return run.ask({
      id: '__name__',
      kind: 'context',
      at: this.#nameAt,
      usual: (this.outline.hasMainGuard && !isAskedAbout) || logger === '__main__' ? '__main__' : module,
      options: [module, '__main__'],
      trials: [module, '__main__'],
      say: (name) =>
        `The file is taken to be ${name === '__main__' ? 'run as a script' : 'imported'}, so \`__name__\` is '${name}'.`,
    });
  }
}
