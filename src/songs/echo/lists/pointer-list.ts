export interface ListEntry {
  /** The file's base name, or the label of inline data. */
  readonly name: string;
  /** Undefined if the list names something that is not there. */
  readonly bytes: Uint8Array | undefined;
}

/** A game's table from slot numbers to instruments, in whatever form it was found. */
export interface PointerList {
  /** What to call it: `instruments.txt`. */
  readonly origin: string;
  /** Undefined for an empty slot. */
  entry(slot: number): ListEntry | undefined;
}
