import { clamp } from '../../basics/clamp.ts';
import { type ConsoleModel, chipRate, type SoundSource } from '../../chips/console.ts';
import { isChipVoice, type Voice } from '../../voices/voice.ts';
import { LONGEST_LOOK_AHEAD, type PlayableSong, type PlayerMessage } from './messages.ts';
import { type EventOutlet, SongSound } from './song-sound.ts';
import { Transport } from './transport.ts';

const SLOWEST = 0.25;
const FASTEST = 4;
/** Seconds. */
const LONGEST_PRE_ROLL = 1;
const LONGEST_LEAD_IN = 60;

/** Plays one song at a time, for the worklet and for WAV files alike. Its settings outlast the song. */
export class Player implements SoundSource {
  readonly sound: SongSound;
  /** Null until a song is loaded. */
  transport: Transport | null = null;
  #loops = true;
  #speed = 1;
  #semitones = 0;
  #lookAhead = 0;
  #preRoll = 0;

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
        this.transport?.play(message.promptly);
        break;
      case 'pause':
      case 'stop':
        this.transport?.[message.type]();
        break;
      case 'seek':
        this.transport?.seek(Math.max(-LONGEST_LEAD_IN, message.seconds || 0));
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
        this.#preRoll = clamp(message.preRoll || 0, 0, LONGEST_PRE_ROLL);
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
    transport.loop(this.#loops);
    transport.speed = this.#speed;
    transport.lookAhead = Math.round(this.#lookAhead * chipRate(transport.song.region));
    transport.preRoll = Math.round(this.#preRoll * chipRate(transport.song.region));
    transport.transpose(this.#semitones);
  }
}
