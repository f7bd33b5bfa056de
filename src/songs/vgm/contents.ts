import { Lane, PCM_CENTRE } from '../../chips/bus.ts';
import { Register } from '../../chips/fm/registers.ts';
import { Banks } from './banks.ts';
import { Bank, Command, commandSize, commandWait, readLong, StreamChip } from './commands.ts';
import { DrumFinder } from './drum-finder.ts';
import type { DrumHints, Log } from './program.ts';
import { isStreamCommand, Streams } from './streams.ts';
import { VoiceFinder } from './voice-finder.ts';
import type { VoiceTable } from './voice-table.ts';

/** What a log plays, in musical terms. */
export interface Contents {
  /** A bit for each lane that sounds. */
  readonly lanes: number;
  readonly voices: VoiceTable;
  readonly hasMoreVoices: boolean;
  readonly drums: DrumHints;
}

/** Reads one pass of a log without playing out its streams, so the work follows its size and not its length. */
class ContentsReader {
  readonly #log: Log;
  readonly #banks: Banks;
  readonly #streams: Streams;
  readonly #voices = new VoiceFinder();
  readonly #drums = new DrumFinder();
  /** The PSG's last byte that selected a register: `1cct dddd`. */
  #psgSelection = 0;
  #lanes = 0;
  #dacPosition = 0;

  constructor(log: Log) {
    this.#log = log;
    this.#banks = new Banks(log.banks);
    this.#streams = new Streams(this.#banks, log.fmClock);
  }

  read(): Contents {
    const { bytes, version, start, end } = this.#log;
    for (let at = start, time = 0; at < end; at += commandSize(bytes, at, version)) {
      this.#take(bytes, at, time);
      time += commandWait(bytes, at);
    }
    const { lanes, table, isIncomplete } = this.#voices;
    return { lanes: this.#lanes | lanes, voices: table, hasMoreVoices: isIncomplete, drums: this.#drums.finish() };
  }

  #take(bytes: Uint8Array, at: number, time: number): void {
    const command = bytes[at];
    if ((command & 0xf0) === Command.DacAndWait) {
      this.#writeDac(at, time, this.#banks.byteAt(Bank.Dac, this.#dacPosition++));
    } else if (command === Command.FmPort0 && bytes[at + 1] === Register.Dac) {
      this.#writeDac(at, time, bytes[at + 2]);
    } else if (command === Command.FmPort0 || command === Command.FmPort1) {
      this.#voices.write(command & 1, bytes[at + 1], bytes[at + 2]);
    } else if (command === Command.Psg) {
      this.#writePsg(bytes[at + 1]);
    } else if (command === Command.DacSeek) {
      this.#dacPosition = readLong(bytes, at + 1);
      this.#drums.jump();
    } else if (command === Command.Pwm) {
      this.#lanes |= 1 << Lane.Pwm;
    } else if (command === Command.DataBlock) {
      this.#banks.pass(bytes, at);
    } else if (isStreamCommand(command)) {
      this.#takeStreamCommand(bytes, at, time);
    }
  }

  #writePsg(byte: number): void {
    if (byte & 0x80) this.#psgSelection = byte;
    const isAudibleLevel = (this.#psgSelection & 0x10) !== 0 && (byte & 15) !== 15;
    if (isAudibleLevel) this.#lanes |= 1 << (Lane.Psg + ((this.#psgSelection >> 5) & 3));
  }

  #writeDac(at: number, time: number, byte: number): void {
    if (byte < 0) return;
    if (byte !== PCM_CENTRE) this.#lanes |= 1 << Lane.Dac;
    this.#drums.write(at, time, byte);
  }

  #takeStreamCommand(bytes: Uint8Array, at: number, time: number): void {
    const stream = this.#streams.command(bytes, at, 0);
    if (stream === null || (bytes[at] !== Command.StreamStart && bytes[at] !== Command.StreamBlock)) return;
    if (stream.chip === StreamChip.Pwm) {
      this.#lanes |= 1 << Lane.Pwm;
    } else if (stream.register === Register.Dac) {
      this.#lanes |= 1 << Lane.Dac;
      this.#drums.start(at, time, stream);
    }
  }
}

export function readContents(log: Log): Contents {
  return new ContentsReader(log).read();
}
