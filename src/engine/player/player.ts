import { clamp } from '../../basics/clamp.ts';
import { type ConsoleModel, chipRate, type SoundSource } from '../../chips/console.ts';
import { isChipVoice, type Voice } from '../../voices/voice.ts';
import type { PlayableSong, PlayerMessage } from './messages.ts';
import { type EventOutlet, SongSound } from './song-sound.ts';
import { Transport } from './transport.ts';

export const SLOWEST = 0.25;
export const FASTEST = 4;
/** What the boards' queues are sized for. */
const LONGEST_LOOK_AHEAD = 0.15;

/** Plays one song at a time, for the worklet and for WAV files alike. Its settings outlast the song. */
export class Player implements SoundSource {
  readonly sound: SongSound;
  /** Null until a song is loaded. */
  transport: Transport | null = null;
  #loops = true;
  #speed = 1;
  #semitones = 0;
  #lookAhead = 0;

  constructor(model: ConsoleModel, outlet: EventOutlet | null = null) {
    this.sound = new SongSound(model, outlet);
  }

  handle(message: PlayerMessage): void {
    this.transport?.aimAtPresent();
    switch (message.type) {
      case 'load':
        this.#load(message.song);
        break;
      case 'play':
      case 'pause':
      case 'stop':
        this.transport?.[message.type]();
        break;
      case 'seek':
        this.transport?.seek(Math.max(0, message.seconds || 0));
        break;
      case 'repeat':
        this.transport?.repeat(message.span);
        break;
      case 'loop':
        this.#loops = message.on;
        break;
      case 'speed':
        this.#speed = clamp(message.ratio || 1, SLOWEST, FASTEST);
        break;
      case 'transpose':
        this.#semitones = message.semitones;
        break;
      case 'lookAhead':
        this.#lookAhead = clamp(message.seconds || 0, 0, LONGEST_LOOK_AHEAD);
        break;
      case 'mute':
        this.sound.setMuted(message.mask);
        break;
      case 'voice':
        this.#setVoice(message.index, message.voice);
        break;
      case 'channelVoice':
        this.sound.notes?.override(message.channel, message.voice);
        break;
      case 'effect':
        this.transport?.decks.live.chipDriver?.playEffect(message.program);
        break;
      case 'control':
        this.transport?.decks.control(message.name, message.value);
        break;
    }
    this.#applySettings();
  }

  /** Stops, and ends at once even what was stepped ahead. */
  panic(): void {
    this.transport?.aimAtPresent();
    this.transport?.pause();
    this.sound.silence();
  }

  render(left: Float32Array, right: Float32Array, start: number, count: number): void {
    this.transport?.advance(count);
    this.sound.render(left, right, start, count);
  }

  #load(song: PlayableSong): void {
    this.transport?.pause();
    this.sound.load(song);
    this.transport = new Transport(song, this.sound);
  }

  #setVoice(index: number, voice: Voice): void {
    this.sound.notes?.setVoice(index, voice);
    if (isChipVoice(voice)) this.transport?.decks.setVoice(index, voice);
  }

  #applySettings(): void {
    const transport = this.transport;
    if (!transport) return;
    transport.loops = this.#loops;
    transport.speed = this.#speed;
    transport.lookAhead = Math.round(this.#lookAhead * chipRate(transport.song.region));
    transport.transpose(this.#semitones);
  }
}
