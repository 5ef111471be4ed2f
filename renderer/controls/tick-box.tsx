/** A checkbox for the pointer, inside a list entry that already tells its state and takes Space. */
export function TickBox({ ticked, onToggle }: { ticked: boolean; onToggle: () => void }) {
  return (
    <span
      className="tick-box"
      aria-hidden
      data-ticked={ticked}
      onClick={(event) => {
        event.stopPropagation();
        onToggle();
      }}
    />
  );
}
