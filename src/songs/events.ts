/**
 * What a song does, in musical terms. Note songs yield these; the transcriber finds them in a chip song.
 * An event is a kind, a channel (0-15) and two integers, so that it crosses threads without allocation.
 */
export const EventKind = {
  /** a: key; b: velocity, 1-127. On a chip song's noise, DAC and PWM lanes the key is a General MIDI drum. */
  NoteOn: 0,
  /** a: key. Every note-on gets one. */
  NoteOff: 1,
  /** a: cents added to the channel's notes. Comes before the note that needs it. */
  Bend: 2,
  /** a: the channel's attenuation in hundredths of a decibel, up to `SILENT`. */
  Level: 3,
  /** a: 0 left, 64 centre, 127 right. */
  Pan: 4,
  /** a: index into the song's voices. */
  Voice: 5,
  /** a: a MIDI controller with no kind of its own here, such as 1 or 64; b: its value. */
  Control: 6,
  /** a: a setting that only the sampler knows (see `voices/sampled.ts`); b: its value. */
  Shape: 7,
  /** a: port × 256 + register; b: value. The writes behind a chip song's other events, for synths with the same chip. */
  FmWrite: 8,
  /** a: the PSG's noise control, 0-7. */
  NoiseMode: 9,
  /** a: the offset, in the channel's listing, of the event just read. */
  Offset: 10,
  /**
   * From the player: sound begins. a: the position, in MIDI clocks (24 a quarter note). The state of each channel
   * follows. b: the milliseconds of silence before it, in which that state can be sent.
   */
  Play: 11,
  /** From the player: sound ends, by stop, pause, a seek or the song's end. Note-offs have come before it. */
  Halt: 12,
  /** From the player: one MIDI clock. a: its number, as for `Play`. */
  Clock: 13,
} as const;
export type EventKind = (typeof EventKind)[keyof typeof EventKind];

export const SILENT = 9600;

export interface EventSink {
  emit(kind: EventKind, channel: number, a: number, b: number): void;
}

/** An event away from the audio thread, where objects are welcome. */
export interface TimedEvent {
  /** Seconds: from the song's start in a recording, on the audio clock when live. */
  readonly time: number;
  readonly kind: EventKind;
  readonly channel: number;
  readonly a: number;
  readonly b: number;
}
