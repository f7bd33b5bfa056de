import { FRAME_RATE } from '../../chips/console.ts';
import type { ChipVoice, FmVoice } from '../../voices/voice.ts';
import type { ChipDriver, DriverOutput, HostControl } from '../driver.ts';
import type { Program } from '../song.ts';
import { fadeIn, fadeOut } from './driver/command-requests.ts';
import { runningCount } from './driver/sides.ts';
import { SoundDriver } from './driver/sound-driver.ts';
import { type Bank, NO_VOICES, ONE_TICK_A_FRAME, soundOf, type V3Program } from './program.ts';
import { envelopeTable } from './tables.ts';

type Action = (driver: SoundDriver, value: number) => void;

/** The system call behind each control. */
const ACTIONS: Readonly<Partial<Record<HostControl, Action>>> = {
  fadeOut,
  fadeIn,
  pause: (driver, value) => (value === 0 ? driver.resume() : driver.pause()),
  volume: (driver, value) => driver.setVolume('music', value),
  transpose: (driver, value) => driver.setTranspose('music', value),
  effectVolume: (driver, value) => driver.setVolume('effects', value),
  effectTranspose: (driver, value) => driver.setTranspose('effects', value),
};

export const CONTROLS = Object.keys(ACTIONS) as readonly HostControl[];

interface EditableBank extends Bank {
  readonly timbres: FmVoice[];
  readonly envelopes: Uint8Array[];
}

/** Stands in for the game: it requests the song, and makes the listener's system calls at the start of a step. */
export class V3Player implements ChipDriver {
  readonly driver: SoundDriver;
  readonly stepSeconds: number = 0;
  tickRate = 0;
  readonly #program: V3Program;
  readonly #bank: EditableBank;
  /** What was asked for since the last step, in order. */
  readonly #calls: (() => void)[] = [];
  #started = false;

  constructor(program: V3Program, out: DriverOutput) {
    this.#program = program;
    this.#bank = { ...program.bank, timbres: [...program.bank.timbres], envelopes: [...program.bank.envelopes] };
    this.driver = new SoundDriver(this.#bank, out);
    this.driver.listed = soundOf(this.#bank, program.request);
    this.stepSeconds = 1 / FRAME_RATE[program.region];
    this.start();
  }

  get tick(): number {
    return this.driver.clock.position;
  }

  /** A song that has paused itself, with nothing left that could resume it, is over too. */
  get finished(): boolean {
    const { driver } = this;
    const isStuck = driver.paused && driver.clock.countsPauses && runningCount(driver.effects) === 0;
    return this.#started && this.#calls.length === 0 && (driver.isOver || (isStuck && !driver.hasRequests));
  }

  start(): void {
    this.#started = false;
    this.#calls.length = 0;
    this.driver.clock.rewind();
    this.driver.clock.restart(this.driver.listed?.tempo[this.#program.region] ?? ONE_TICK_A_FRAME);
    this.#findTickRate();
  }

  step(): void {
    if (!this.#started) {
      this.#started = true;
      this.driver.initialise(this.#program.region);
      this.driver.request(this.#program.request);
      // Starting a song ends a pause or a fade-out, so the listener's calls must come after it.
      this.driver.carryOutRequests();
    }
    for (let index = 0; index < this.#calls.length; index++) this.#calls[index]();
    this.#calls.length = 0;
    this.driver.frame();
    this.#findTickRate();
  }

  setVoice(index: number, voice: ChipVoice): void {
    const { voices, timbres, envelopes } = this.#bank;
    const number = index < 0 ? -1 : (voice.kind === 'fm' ? voices.timbres : voices.envelopes).indexOf(index);
    if (number < 0) return;
    if (voice.kind === 'fm') timbres[number] = voice;
    else envelopes[number] = envelopeTable(voice);
  }

  /** An effect of the song's own bank sounds with the edited timbres; any other brings its bank along. */
  playEffect(program: Program): void {
    if (program.driver !== 'v3') return;
    const { bank, request } = program as V3Program;
    const source = bank.id === this.#bank.id ? this.#bank : { ...bank, voices: NO_VOICES };
    this.#calls.push(() => this.driver.request(request, source));
  }

  control(name: HostControl, value: number): void {
    const action = ACTIONS[name];
    if (!action) return;
    this.#calls.push(() => {
      if (name === 'pause') this.driver.clock.countsPauses = value === 0;
      action(this.driver, value | 0);
    });
  }

  #findTickRate(): void {
    this.tickRate = this.driver.clock.tempo / ONE_TICK_A_FRAME / this.stepSeconds;
  }
}

export function createDriver(program: Program, out: DriverOutput): ChipDriver {
  return new V3Player(program as V3Program, out);
}
