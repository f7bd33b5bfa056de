import type { SoundSource } from '../chips/console.ts';
import type { EventSink } from '../songs/events.ts';
import type { Voice } from '../voices/voice.ts';

/** Sixteen channels that play events, from the next sample rendered. No method allocates. */
export interface Synth extends EventSink, SoundSource {
  /** For the channel's later notes. Those that sound keep their voice. */
  setVoice(channel: number, voice: Voice): void;
  /** Ends all sound within a few milliseconds, and puts each channel's level, pan, bend and controllers back. */
  silence(): void;
}
