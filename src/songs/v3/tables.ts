import { signedByte } from '../../basics/integers.ts';
import type { PsgStep, PsgVoice } from '../../voices/voice.ts';
import { QUIETEST, TABLE_SIZE } from './program.ts';

const TableCommand = { Restart: 0x80, Hold: 0x81, Jump: 0x82, Stop: 0x83 } as const;
const PSG_SILENT = 15;

/** Reads an envelope or vibrato table, a byte a frame. */
export class TableReader {
  /** The sequence's number for the table; 0 is none. */
  number = 0;
  position = 0;
  /** The last data byte. */
  #byte = 0;
  /** The table as last read, and for how many frames. */
  #table: Uint8Array | null = null;
  #frames = 0;

  /** In 1/32 semitones. */
  get pitch(): number {
    return signedByte(this.#byte);
  }

  get attenuation(): number {
    return Math.min(QUIETEST, this.#byte);
  }

  restart(number = this.number): void {
    this.number = number;
    this.position = this.#byte = this.#frames = 0;
  }

  /** Returns false at the stop command, which zeroes the value. A table that only jumps keeps its value. */
  step(tables: readonly Uint8Array[]): boolean {
    if (this.number === 0 || this.number > tables.length) return true;
    const table = tables[this.number - 1];
    if (table !== this.#table) this.#catchUp(table);
    this.#frames++;
    return this.#read(table);
  }

  /** A position means nothing in an edited table, so go to where the note would be had it begun with that one. */
  #catchUp(table: Uint8Array): void {
    this.#table = table;
    this.position = 0;
    for (let frame = Math.min(this.#frames, TABLE_SIZE); frame > 0; frame--) this.#read(table);
  }

  #read(table: Uint8Array): boolean {
    for (let jumps = 0; jumps < TABLE_SIZE; jumps++) {
      const byte = table[this.position];
      const next = (this.position + 1) % TABLE_SIZE;
      if (byte === TableCommand.Hold) break;
      if (byte === TableCommand.Stop) {
        this.#byte = 0;
        return false;
      }
      if (byte === TableCommand.Restart) this.position = 0;
      else if (byte === TableCommand.Jump) this.position = table[next];
      else {
        this.#byte = byte;
        this.position = next;
        break;
      }
    }
    return true;
  }
}

/** An envelope table at the PSG's own resolution, which is an eighth of the table's. */
export function envelopeVoice(table: Uint8Array, name: string): PsgVoice {
  const reader = new TableReader();
  const steps: PsgStep[] = [];
  const stepByPosition = new Map<number, number>();
  reader.restart(1);
  while (reader.step([table])) {
    const loop = stepByPosition.get(reader.position);
    if (loop !== undefined) return { kind: 'psg', name, noise: null, steps, loop };
    stepByPosition.set(reader.position, steps.length);
    steps.push({ attenuation: reader.attenuation >> 3, shift: 0 });
  }
  if (steps.length === 0) steps.push({ attenuation: PSG_SILENT, shift: 0 });
  return { kind: 'psg', name, noise: null, steps, loop: null };
}

/** A table has no pitch steps, and room for 254 levels before its last command. */
export function envelopeTable({ steps, loop }: PsgVoice): Uint8Array {
  const levels = steps.slice(0, TABLE_SIZE - 2).map(({ attenuation }) => attenuation << 3);
  const table = new Uint8Array(TABLE_SIZE).fill(TableCommand.Stop);
  table.set(levels);
  if (loop !== null) table.set([TableCommand.Jump, Math.min(loop, levels.length - 1)], levels.length);
  return table;
}
