import type { FmVoice } from '../../voices/voice.ts';
import type { Arrangement } from '../output/arrangement.ts';
import type { Line, SynthOptions } from '../output/line.ts';
import { noteOff, noteOn, type Packet } from '../output/messages.ts';
import type { Part } from '../output/part.ts';
import type { NoteMessages } from '../output/scheduler.ts';

/** The MIDI channel for each song channel. Those left out are not sent. */
export type Layout = Map<number, number>;

/** How to talk to one kind of synth. A profile holds no state: it says what should be so, and repeats are dropped. */
export interface Device {
  /** For `--device`, and in what users store: it never changes. */
  readonly id: string;
  readonly name: string;
  /** What to do on the synth, and what of a song does not reach it, to follow "Lost:". */
  readonly advice: string;
  readonly losses: string;
  readonly needsSysex: boolean;
  /** It leaves the song's keys, programs and times alone, so a file for it has no set-up bar and no byte budget. */
  readonly isLiteral?: boolean;
  /** It plays General MIDI programs, which the user may choose. */
  readonly takesPrograms?: boolean;
  readonly takesPedal?: boolean;
  /** It knows All Sound Off and All Notes Off. */
  readonly takesPanic?: boolean;
  /** Each of its channels plays one note. */
  readonly isMonophonic?: boolean;
  /** It holds one voice for all its notes, so each part needs a synth of its own. */
  readonly hasOneVoice?: boolean;
  /** A new voice cuts the notes that sound, so it is sent only before a note. */
  readonly voiceOnlyAtNotes?: boolean;
  /** A chip song's FM notes come from the key register: `note` gets the operators' bits for a key. */
  readonly keysByRegister?: boolean;
  /** Its usual bend range, if the user must tell us the real one. */
  readonly panelBendRange?: number;

  /** Where a song's channels go unless the user says otherwise. A file may be played on several synths at once. */
  layOut(arrangement: Arrangement, isFile: boolean): Layout;
  /** What to send first, and the seconds that the synth then needs. */
  setUp?(options: SynthOptions): { packet: Packet; seconds: number };
  /** For a part that cannot stay on the channel that it is routed to. */
  channelFor?(part: Part, routed: number): number;
  /** The semitones that a note can be bent. Beyond them it is struck again on another key. */
  reach(part: Part, line: Line): number;
  /** Sets the part's voice or program. Called before each note, and when the voice or level changes. */
  timbre(part: Part, line: Line): void;
  /** Sets bend, level and pan. Called before each note and after any change. */
  express(part: Part, line: Line): void;
  /** Null for a note that it cannot play. */
  note(part: Part, line: Line, key: number, velocity: number): NoteMessages | null;
  /** Whether `note` may answer differently while the note is held, as where velocity is the only way to set a level. */
  restrikes?(part: Part, line: Line): boolean;
  /** For a synth that takes FM voices: loads one, and names what it loses, in words. */
  readonly voices?: {
    send(voice: FmVoice, line: Line): void;
    losses(voice: FmVoice): string[];
  };
}

/** A key that the synth lacks moves by octaves until it has it. */
export function plainNote(channel: number, key: number, velocity: number, lowest = 0, highest = 127): NoteMessages {
  const below = Math.max(0, Math.ceil((lowest - key) / 12));
  const above = Math.max(0, Math.ceil((key - highest) / 12));
  const playable = key + 12 * (below - above);
  return { on: [noteOn(channel, playable, Math.max(1, velocity))], off: [noteOff(channel, playable)] };
}
