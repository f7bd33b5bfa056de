import { FM_CLOCK } from '../../chips/console.ts';
import { Register } from '../../chips/fm/registers.ts';
import { concatBytes } from '../../files/archive.ts';
import { hex } from '../../files/hex.ts';
import { MAX_SONG_SECONDS } from '../../files/limits.ts';
import {
  BANK_COUNT,
  Command,
  commandSize,
  commandWait,
  DATA_BLOCK_HEADER,
  FRAME_WAITS,
  isSampleOrWait,
  WAITS_PER_SECOND,
} from './commands.ts';
import { KeyState } from './fm-state.ts';
import type { Header } from './header.ts';
import type { DataBank, Log, LogLoop } from './program.ts';

/** Ten minutes of a DAC at 26 kHz. */
const MAX_COMMANDS = 16_000_000;
/** Over thirty a second on every channel, for half an hour. Each has its voice looked up. */
const MAX_KEY_ONS = 400_000;
/** Of commands that are neither samples nor waits: six whole voices in every frame for six minutes. */
const MAX_WRITES = 4_000_000;
/** As many as a `95` command can name. */
const MAX_BLOCKS = 0x10000;
const LAST_COMPRESSED_TYPE = 0x7f;

export interface Survey {
  readonly log: Log;
  /** By command byte, 1 if it occurs. */
  readonly commands: Uint8Array;
  /** Clauses about what is damaged or left out. */
  readonly faults: readonly string[];
}

function bankOf(blocks: readonly Uint8Array[]): DataBank {
  const bounds = new Int32Array(blocks.length + 1);
  for (const [index, block] of blocks.entries()) bounds[index + 1] = bounds[index] + block.length;
  return { bytes: concatBytes(blocks), bounds };
}

/** Walks a log once, trusting its commands over its header, and stops at the first that cannot be played. */
class Surveyor {
  readonly commands = new Uint8Array(256);
  readonly blocks = Array.from({ length: BANK_COUNT }, (): Uint8Array[] => []);
  readonly faults = new Set<string>();
  end = 0;
  duration = 0;
  loop: LogLoop | null = null;
  #blockCount = 0;
  #keyOns = 0;
  #writes = 0;
  readonly #keys = new KeyState();

  /** Returns why it stopped short of an end command, if it did. */
  walk(bytes: Uint8Array, { start, version, loopOffset }: Header): string | undefined {
    for (let at = start, count = 0; ; count++) {
      this.end = at;
      if (at === loopOffset) this.loop = { offset: at, time: this.duration };
      const command = bytes[at];
      if (command === Command.End) return undefined;
      const size = at < bytes.length ? commandSize(bytes, at, version) : 1;
      if (size === 0) return `it has the unknown command ${hex(command)} at ${hex(at, 4)}`;
      if (at + size > bytes.length) return 'it is cut short';
      if (count === MAX_COMMANDS) return `it has more than the limit of ${MAX_COMMANDS / 1e6} million commands`;
      if (this.duration >= MAX_SONG_SECONDS * WAITS_PER_SECOND) {
        return `it lasts longer than the limit of ${MAX_SONG_SECONDS / 60} minutes`;
      }
      const excess = isSampleOrWait(bytes, at) ? undefined : this.#takeWrite(bytes, at, size);
      if (excess) return `it has more than the limit of ${excess}`;
      this.commands[command] = 1;
      this.duration += commandWait(bytes, at);
      at += size;
    }
  }

  /** Returns the limit that it passes, if any. */
  #takeWrite(bytes: Uint8Array, at: number, size: number): string | undefined {
    if (++this.#writes > MAX_WRITES) return `${MAX_WRITES / 1e6} million writes besides its samples`;
    if (bytes[at] === Command.DataBlock) {
      if (++this.#blockCount > MAX_BLOCKS) return `${MAX_BLOCKS} data blocks`;
      this.#addBlock(bytes[at + 2], bytes.subarray(at + DATA_BLOCK_HEADER, at + size));
    }
    const isKeyOn =
      bytes[at] === Command.FmPort0 && bytes[at + 1] === Register.Keys && this.#keys.write(bytes[at + 2]) >= 0;
    return isKeyOn && ++this.#keyOns > MAX_KEY_ONS ? `${MAX_KEY_ONS.toLocaleString('en')} FM notes` : undefined;
  }

  #addBlock(type: number, data: Uint8Array): void {
    if (type < BANK_COUNT) this.blocks[type].push(data);
    else if (type <= LAST_COMPRESSED_TYPE) this.faults.add('it has compressed samples');
  }
}

export function survey(bytes: Uint8Array, header: Header): Survey {
  const surveyor = new Surveyor();
  const stop = surveyor.walk(bytes, header);
  const { commands, blocks, end, duration } = surveyor;
  const frameWaits = FRAME_WAITS[header.region];
  const faults = [...(stop === undefined ? [] : [stop]), ...surveyor.faults];
  let loop = stop === undefined ? surveyor.loop : null;
  if (stop === undefined && header.loopOffset !== 0 && loop === null) {
    faults.push('its loop point is not one of its commands');
  } else if (loop !== null && duration - loop.time < frameWaits) {
    faults.push('its loop takes less than a frame');
    loop = null;
  }
  const { version, start } = header;
  const fmClock = header.fmClock || FM_CLOCK[header.region];
  const banks = blocks.map(bankOf);
  return { log: { bytes, version, start, end, loop, duration, frameWaits, fmClock, banks }, commands, faults };
}
