import { DRUM_CHANNEL } from '../../basics/midi.ts';
import { hex } from '../../files/hex.ts';
import { stemOf } from '../../files/paths.ts';
import type { SongSource } from '../format.ts';
import type { Orchestra } from '../score/assemble.ts';
import { tolerating } from '../score/side-files.ts';
import { factoryVoiceFor, guessMelodic, PLAIN_KIT } from '../score/stand-ins.ts';
import type { Usage } from '../score/survey.ts';
import type { Choice, SongVoice } from '../song.ts';
import { type Candidates, numberBanks } from './find-banks.ts';
import { bankOf, NO_BANK, programOf } from './messages.ts';
import { type ToneBank, USUAL_BEND_RANGE } from './tone-bank.ts';

const FACTORY = 'factory';
const BANKLESS_WARNING = 'A channel plays before controller 32 gives it a tone bank. A Saturn would leave it silent.';

const choiceId = (number: number): string => `tone-bank-${number}`;
const choiceValue = ({ file, place }: ToneBank): string => `${file.path}@${place.offset}`;

/** Songs were made from MIDI files, so what plays only on channel 10 is most likely drums. */
function standIn(program: number, label: string, usage: Usage): SongVoice {
  const drums = usage.channels.size === 1 && usage.channels.has(DRUM_CHANNEL);
  const generalMidi = drums ? PLAIN_KIT : guessMelodic(usage, false);
  return { label, program, generalMidi, voice: factoryVoiceFor(generalMidi), standIn: true };
}

/** A song's programs: from the tone banks found or chosen, else from the factory set. */
export class SaturnOrchestra implements Orchestra {
  readonly #source: SongSource;
  readonly #candidates: Candidates;
  readonly #numbers: readonly number[];
  readonly #defaults: ReturnType<typeof numberBanks>;
  readonly #warnings: Set<string>;
  readonly #played = new Set<number>();
  readonly #fmVoices: string[] = [];

  /** `numbers` are the tone banks that the songs of the file select, rising. */
  constructor(source: SongSource, candidates: Candidates, numbers: readonly number[], warnings: Set<string>) {
    this.#source = source;
    this.#candidates = candidates;
    this.#numbers = numbers.length > 0 ? numbers : [0];
    this.#defaults = numberBanks(candidates, this.#numbers);
    this.#warnings = warnings;
  }

  bendRange(id: number): number {
    return 100 * (this.#bank(this.#numberOf(id))?.bendRange(programOf(id)) ?? USUAL_BEND_RANGE);
  }

  voice(id: number, usage: Usage): SongVoice {
    const [number, program] = [this.#numberOf(id), programOf(id)];
    const label = this.#numbers.length > 1 ? `${number}:${hex(program)}` : hex(program);
    const bank = this.#bank(number);
    this.#played.add(number);
    if (bankOf(id) === NO_BANK) this.#warnings.add(BANKLESS_WARNING);
    if (bank && program >= bank.place.voices.length) {
      this.#warnings.add(`${bank.name} lacks programs that the song plays, so it may be the wrong tone bank.`);
    }
    const real = bank && tolerating(bank.file, this.#warnings, () => bank.songVoice(program, label, usage));
    if (real && bank.usesFm(program)) this.#fmVoices.push(label);
    return real ?? standIn(program, label, usage);
  }

  /** What there is to say once every voice has been asked for. */
  report(): { choices: Choice[]; warnings: string[]; banks: string[] } {
    const played = [...this.#played].sort((a, b) => a - b);
    const options = [
      ...this.#candidates.all.map((bank) => ({ value: choiceValue(bank), label: bank.name })),
      { value: FACTORY, label: 'Factory voices' },
    ];
    const choices = played.map((number) => {
      const bank = this.#bank(number);
      return { id: choiceId(number), label: `Tone bank ${number}`, value: bank ? choiceValue(bank) : FACTORY, options };
    });
    const warnings = played.flatMap((number) => this.#doubtAbout(number) ?? []);
    if (this.#fmVoices.length > 0) {
      warnings.push(`The Saturn's FM is not played, so these voices sound plainer: ${this.#fmVoices.join(', ')}.`);
    }
    const banks = played.flatMap((number) => this.#bank(number)?.name ?? []);
    return { choices: options.length > 1 ? choices : [], warnings: [...new Set(warnings)], banks: [...new Set(banks)] };
  }

  #numberOf(id: number): number {
    return this.#numbers.includes(bankOf(id)) ? bankOf(id) : this.#numbers[0];
  }

  /** The user's choice, if it is still there to be had: a bank, or null for the factory voices. */
  #chosen(number: number): ToneBank | null | undefined {
    const value = this.#source.options.choices?.[choiceId(number)];
    return value === FACTORY ? null : this.#candidates.all.find((bank) => choiceValue(bank) === value);
  }

  #bank(number: number): ToneBank | undefined {
    const chosen = this.#chosen(number);
    return chosen === undefined ? this.#defaults.get(number)?.bank : (chosen ?? undefined);
  }

  #doubtAbout(number: number): string | undefined {
    if (this.#chosen(number) !== undefined) return undefined;
    const found = this.#defaults.get(number);
    if (found?.guessed)
      return `No area map says which tone bank is number ${number}, so ${found.bank.name} is a guess.`;
    if (found) return undefined;
    return `Factory voices stand in. For the original sound, add its tone bank, usually ${stemOf(this.#source.file.path)}.TON.`;
  }
}
