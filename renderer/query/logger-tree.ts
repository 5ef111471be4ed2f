// Dotted logger names as the tree that Python makes of them.
import type { FacetCount } from '../../app/protocol/records.ts';

export interface LoggerNode {
  name: string;
  /** The part of the name below the parent's. A chain of loggers that only lead to one another is one node. */
  label: string;
  depth: number;
  /** With the descendants'. */
  count: number;
  /** Whether the query lets this logger or any descendant through. */
  included: boolean;
  children: LoggerNode[];
}

interface Branch {
  own?: Omit<FacetCount, 'name'>;
  below: Map<string, Branch>;
}

/** Entries with the same name are added up. */
export function loggerTree(loggers: readonly FacetCount[]): LoggerNode[] {
  const root: Branch = { below: new Map() };
  for (const logger of loggers) {
    let branch = root;
    for (const part of logger.name.split('.')) {
      if (!branch.below.has(part)) branch.below.set(part, { below: new Map() });
      branch = branch.below.get(part)!;
    }
    const { count = 0, included = false } = branch.own ?? {};
    branch.own = { count: count + logger.count, included: included || logger.included };
  }
  return childrenOf(root, '', 0);
}

function childrenOf(parent: Branch, prefix: string, depth: number): LoggerNode[] {
  return [...parent.below].map(([label, branch]) => {
    while (!branch.own && branch.below.size === 1) {
      const [part, only] = [...branch.below][0]!;
      label += `.${part}`;
      branch = only;
    }
    const name = prefix + label;
    const children = childrenOf(branch, `${name}.`, depth + 1);
    const count = children.reduce((sum, child) => sum + child.count, branch.own?.count ?? 0);
    const included = branch.own?.included === true || children.some((child) => child.included);
    return { name, label, depth, count, included, children };
  });
}

/** The nodes from top to bottom, without those inside a node that is not open. */
export function loggerNodes(
  nodes: readonly LoggerNode[],
  isOpen: (node: LoggerNode) => boolean,
): LoggerNode[] {
  return nodes.flatMap((node) => [node, ...(isOpen(node) ? loggerNodes(node.children, isOpen) : [])]);
}

/** How many levels of the tree can start open before it shows more than `most` nodes. The first always does. */
export function openDepth(tree: readonly LoggerNode[], most: number): number {
  const depths = loggerNodes(tree, () => true).map(({ depth }) => depth);
  return Math.max(1, (depths.toSorted((a, b) => a - b)[most] ?? Infinity) - 1);
}
