// Text that finds its way between structured records, as from `print` or a crash.

const RAISED = /^[\w.]*(?:Error|Exception|Interrupt|Exit)(?::|$)/;

/**
 * Whether it is a record of its own, rather than more of a traceback. The line alone must tell, since a chunk may
 * begin with it.
 */
export function opensStrayText(bytes: Buffer, start: number, end: number): boolean {
  return (
    start < end &&
    bytes[start]! > 32 &&
    !RAISED.test(bytes.toString('latin1', start, Math.min(end, start + 200)))
  );
}
