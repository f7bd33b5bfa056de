import { CENTRE } from '../../basics/midi.ts';
import { Lane } from '../../chips/bus.ts';
import { LFO_ENABLE } from '../../chips/fm/registers.ts';
import { playsDrums } from '../../engine/timeline/notes.ts';
import { FM_LANES, FM_LEVEL_STEP, FmRegister, fmAddress } from '../../engine/transcriber/fm-registers.ts';
import { isNoteSong, type SongVoice } from '../../songs/song.ts';
import { generalMidiVoice } from '../../voices/factory.ts';
import { voiceFromRegisters } from '../../voices/registers.ts';
import type { FmVoice } from '../../voices/voice.ts';
import { lowerCarriers } from '../devices/fm-voices.ts';
import { SQUARE_LEAD } from '../devices/programs.ts';
import type { Arrangement } from './arrangement.ts';

const NO_PROGRAM = { program: SQUARE_LEAD, shift: 0 };

/** A song channel as it now stands, for a profile to read. */
export class Part {
  readonly id: number;
  arrangement: Arrangement;
  /** The FM chip's registers, if this is one of a chip song's FM channels. */
  readonly registers: Uint8Array | null;
  voiceIndex = -1;
  /** As in the events of the same names. */
  level = 0;
  pan = CENTRE;
  bend = 0;
  noiseControl = 4;
  noisePeriod = 0;
  readonly controls = new Map<number, number>();
  /** The last note's key, as it was sent for, and its velocity. */
  key = 60;
  velocity = 127;
  /** The route's semitones. Keys come with them added; registers do not. */
  transpose = 0;

  constructor(id: number, arrangement: Arrangement, registers: Uint8Array | null) {
    this.id = id;
    this.arrangement = arrangement;
    this.registers = this.isChip && id < FM_LANES ? registers : null;
  }

  get isChip(): boolean {
    return !isNoteSong(this.arrangement.song);
  }

  get isPsg(): boolean {
    return this.isChip && this.id >= Lane.Psg && this.id <= Lane.Noise;
  }

  get drums(): boolean {
    return playsDrums(this.arrangement.song, this.id, this.voiceIndex);
  }

  get songVoice(): SongVoice | undefined {
    return this.voiceIndex < 0 ? undefined : this.arrangement.voices[this.voiceIndex];
  }

  /** Its General MIDI program, and the semitones that put that at the pitch which the song's own voice has. */
  get generalMidi(): { program: number; shift: number } {
    return this.songVoice ? this.arrangement.programs[this.voiceIndex] : NO_PROGRAM;
  }

  /** The General MIDI drum for one of its keys. */
  drumKey(key: number): number {
    const hint = this.songVoice?.generalMidi;
    return (hint?.drums ? hint.keys[key] : undefined) ?? key;
  }

  /** Semitones to add to its keys when `fmVoice` plays them. */
  get fmShift(): number {
    if (this.registers) return 0;
    const voice = this.songVoice?.voice;
    if (voice?.kind === 'fm') return this.isChip ? 0 : voice.transpose;
    return this.generalMidi.shift + generalMidiVoice(this.generalMidi.program).transpose;
  }

  /** What an FM synth should hold to sound like it, level included. A part that is not FM gets a factory voice. */
  fmVoice(): FmVoice {
    const { registers, songVoice } = this;
    if (!registers) {
      const voice = songVoice?.voice.kind === 'fm' ? songVoice.voice : generalMidiVoice(this.generalMidi.program);
      return lowerCarriers(voice, Math.round(this.level / FM_LEVEL_STEP));
    }
    const voice = voiceFromRegisters(
      songVoice?.voice.name ?? '',
      (register) => registers[fmAddress(this.id, register)],
    );
    const lfo = registers[FmRegister.Lfo];
    return { ...voice, lfo: lfo & LFO_ENABLE ? lfo & 7 : null };
  }

  /** The chip's two pan bits: 1 right, 2 left. */
  get sides(): number {
    if (this.registers) return this.registers[fmAddress(this.id, FmRegister.Pan)] >> 6;
    return (this.pan >= CENTRE / 2 ? 1 : 0) | (this.pan <= CENTRE + CENTRE / 2 ? 2 : 0);
  }
}
