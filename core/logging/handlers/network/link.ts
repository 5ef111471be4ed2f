// What a network handler needs from a way of sending.

export interface Link<Item> {
  /** False once the receiver has hung up. */
  isOpen(): boolean;
  send(item: Item): Promise<void>;
}

/**
 * Aborting the signal ends the link and frees all that it holds. An idle link must not keep the process alive. Node's
 * network modules are imported here and no sooner, so that a program that logs only to files never loads them.
 */
export type Connect<Item> = (signal: AbortSignal) => Promise<Link<Item>>;

/** A failure that another try would not mend, so the record is dropped. */
export class Refusal extends Error {}

export function codeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}
