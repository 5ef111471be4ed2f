import { dirname } from 'node:path';
import { InputError, messageOf } from '../../core/input-error.ts';
import type { DemoCommand } from '../protocol/demo.ts';
import type { ReadingPreview } from '../protocol/format-editor.ts';
import type { FamilyReading, OpenRequest, WorkspaceState } from '../protocol/workspace.ts';
import type { Readings } from '../state/readings.ts';
import type { SavedState } from '../state/saved-state.ts';
import { previewReading } from './reading-preview.ts';
import { absolutePath, realFamilyPath } from './user-paths.ts';
import { describeWorkspace, titleOf } from './workspace-state.ts';
import { openWorkspace } from './open-workspace.ts';
import type { Services, Workspace } from './workspace.ts';

/** A log written this recently belongs to a service that is probably still running. */
const LIVE_WITHIN = 60_000;

export type Opened = Pick<WorkspaceState, 'id' | 'firstId' | 'title' | 'live'> & {
  readonly workspace: Workspace;
};

/** Holds the one workspace that all pages share, and keeps it following. */
export class Engine {
  readonly saved: SavedState;
  opened: Opened | undefined;
  readonly #services: Services;
  readonly #listeners = new Set<() => void>();
  #lastId = 0;
  #edited: Readings = new Map();

  constructor(services: Services, saved: SavedState) {
    this.#services = services;
    this.saved = saved;
  }

  get state(): WorkspaceState | null {
    if (!this.opened) return null;
    const { workspace, ...identity } = this.opened;
    return { ...identity, ...describeWorkspace(workspace) };
  }

  /** The listener hears when `state` may have changed. Returns the function that ends the subscription. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** On failure the earlier workspace stays. */
  async open({ paths, reading, demo }: OpenRequest): Promise<void> {
    const config = reading.config === undefined ? undefined : absolutePath(reading.config);
    const request = { paths: paths.map(absolutePath), reading: { ...reading, config }, demo };
    const workspace = await openWorkspace(request, this.#services, { remembered: this.saved.readings });
    const live =
      workspace.sources.files.every(({ content }) => content.found.size === 0) ||
      workspace.sources.files.some(({ content }) => Date.now() - content.found.modified < LIVE_WITHIN);
    if (!demo) this.saved.remember(request, titleOf(request));
    this.#edited = new Map();
    const id = ++this.#lastId;
    this.#show({ id, firstId: id, title: titleOf(request), live, workspace });
  }

  previewReading(path: string, choice: FamilyReading): Promise<ReadingPreview> {
    const workspace = this.opened?.workspace;
    const family = workspace?.sources.families.find((candidate) => candidate.path === path);
    if (!workspace || !family) throw new InputError(`${path} is not open.`);
    return previewReading(family, choice, workspace.plan, this.#services.spool);
  }

  /** If the logs cannot be read that way, nothing is saved and the earlier workspace stays. */
  async chooseReading(path: string, choice: FamilyReading): Promise<void> {
    const { opened } = this;
    const { reading } = await this.previewReading(path, choice);
    if (!opened || this.opened !== opened) return;
    const family = realFamilyPath(path);
    const edited = new Map(this.#edited).set(family, reading);
    const options = { remembered: this.saved.readings, edited, replacing: opened.workspace };
    const workspace = await openWorkspace(opened.workspace.request, this.#services, options);
    try {
      // The demo's folder is gone when it ends.
      if (dirname(path) !== workspace.producers.demo?.folder) this.saved.saveReading(family, reading);
    } catch (error) {
      workspace.board.post(
        'warning',
        `The choice holds for now, but could not be saved: ${messageOf(error)}.`,
      );
    }
    if (this.opened !== opened) return workspace.dispose();
    this.#edited = edited;
    this.#show({ ...opened, id: ++this.#lastId, workspace });
  }

  controlDemo(command: DemoCommand): void {
    const demo = this.opened?.workspace.producers.demo;
    if (!demo) throw new InputError('The demo is not open.');
    demo.control(command);
    this.#notify();
  }

  close(): void {
    this.#show(undefined);
  }

  #show(opened: Opened | undefined): void {
    const previous = this.opened;
    this.opened = opened;
    this.#notify();
    previous?.workspace.dispose();
    if (opened) void this.#follow(opened.workspace);
  }

  async #follow(workspace: Workspace): Promise<void> {
    try {
      for (await workspace.index(); !workspace.isClosed; await workspace.advance()) this.#notify();
    } catch (error) {
      workspace.board.post(
        'error',
        `Following has stopped: ${messageOf(error)}. Open the logs again to resume.`,
      );
      this.#notify();
    }
  }

  #notify(): void {
    for (const listener of this.#listeners) listener();
  }
}
