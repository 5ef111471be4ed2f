// What the Lab draws of a group of processes.
import { findingsOf } from '../../../core/lab/findings.ts';
import { Lab } from '../../../core/lab/lab.ts';
import { setupOf } from '../../../core/lab/live/live-setup.ts';
import { treeOf } from '../../../core/lab/live/live-tree.ts';
import type { ChangedLevels } from '../../../core/lab/live/snapshot.ts';
import type { LiveCounts, LivePicture } from '../../protocol/instrument.ts';
import type { Group } from '../../sources/instrument/process-groups.ts';

export function pictureOf(groups: readonly Group[], group: Group, levels: ChangedLevels): LivePicture {
  const { snapshot } = group;
  const { setup, notes } = setupOf(snapshot, levels);
  const lab = new Lab(setup);
  const { overview } = lab;
  lab.dispose();
  return {
    groups: groups.map(({ processes, running }) => ({
      pids: processes.map(({ pid }) => pid),
      running,
      python: processes[0]!.python,
    })),
    shown: groups.indexOf(group),
    loggers: treeOf(snapshot, levels),
    handlers: overview.handlers.map((view) => {
      const real = snapshot.handlers.find(({ name }) => name === view.name);
      return { ...view, class: real?.class ?? view.class, format: real?.formatter?.format ?? view.format };
    }),
    findings: findingsOf(setup, overview).map((finding) => ({ ...finding, fixed: undefined })),
    notes,
    setup,
  };
}

export function countsOf({ processes }: Group): LiveCounts {
  const sums: LiveCounts = {};
  for (const { counts } of processes) for (const [key, count] of counts) sums[key] = (sums[key] ?? 0) + count;
  return sums;
}
