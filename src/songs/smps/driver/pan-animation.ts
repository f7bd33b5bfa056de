/** Mode 1 moves with each note; 2 runs once through every note; any higher mode runs round and round. */
export const PanMode = { Off: 0, EachNote: 1, Once: 2 } as const;

export const NO_PAN = -1;

/** Steps a track's pan through one of the driver's tables. */
export class PanAnimation {
  mode: number = PanMode.Off;
  table = 0;
  position = 0;
  length = 0;
  period = 0;
  timer = 0;

  /** Returns the new pan bits, or `NO_PAN` while it waits. */
  step(tables: readonly (readonly number[])[]): number {
    this.timer = (this.timer - 1) & 0xff;
    if (this.timer !== 0 || this.table >= tables.length) return NO_PAN;
    this.timer = this.period;
    const table = tables[this.table];
    const pan = table[Math.min(this.position, table.length - 1)];
    if (this.position + 1 < this.length) this.position++;
    else if (this.mode !== PanMode.Once) this.position = 0;
    return pan;
  }
}
