import { type ConsoleModel, chipRate, type SoundSource } from '../chips/console.ts';
import { Resampler } from '../chips/resampler.ts';
import { Instrument } from './instrument/instrument.ts';
import type { InstrumentMessage } from './instrument/messages.ts';
import type { PlayableSong, PlayerMessage } from './player/messages.ts';
import { Player } from './player/player.ts';
import { Reporter } from './reporter.ts';

export type MixerMessage =
  | { readonly type: 'instrument'; readonly message: InstrumentMessage }
  | { readonly type: 'player'; readonly message: PlayerMessage }
  /** Plays an effect on a console of its own, beside whatever else sounds. Null ends it. */
  | { readonly type: 'loneEffect'; readonly song: PlayableSong | null }
  | { readonly type: 'model'; readonly model: ConsoleModel }
  /** Pauses the song and ends all its sound at once. */
  | { readonly type: 'silenceSongs' };

/** From a key-on to its first sample. */
const CHIP_DELAY_SAMPLES = 4;

/** All that the audio thread does: the keyboard's instrument on one stereo bus, songs and effects on another. */
export class Mixer implements SoundSource {
  /** The audio-clock time of the next block, which the host keeps up. */
  time = 0;
  readonly #instrument: Instrument;
  readonly #player: Player;
  readonly #effectPlayer: Player;
  readonly #keysBus: Resampler;
  readonly #songBus: Resampler;
  readonly #reporter: Reporter;

  /** `post` is given each report (see `report.ts`), and must copy it before it returns. */
  constructor(model: ConsoleModel, deviceRate: number, post: (report: Float64Array) => void) {
    this.#reporter = new Reporter(post);
    this.#reporter.sampleSeconds = 1 / chipRate(model.region);
    this.#instrument = new Instrument(model);
    this.#player = new Player(model, this.#reporter);
    this.#effectPlayer = new Player(model);
    this.#keysBus = new Resampler(this.#instrument, model.region, deviceRate);
    this.#songBus = new Resampler(this, model.region, deviceRate);
  }

  /** Builds now what a first note song would otherwise build while keys are being played. */
  prepare(): void {
    this.#player.sound.prepareInstrument();
    this.#effectPlayer.sound.prepareInstrument();
  }

  handle(message: MixerMessage): void {
    switch (message.type) {
      case 'instrument':
        this.#instrument.handle(message.message);
        break;
      case 'player':
        this.#reporter.countMessage();
        this.#player.handle(message.message);
        if (message.message.type === 'load') this.#followRegion(message.message.song);
        break;
      case 'loneEffect':
        this.#playEffect(message.song);
        break;
      case 'model':
        this.#instrument.setModel(message.model);
        this.#keysBus.setRegion(message.model.region);
        this.#player.sound.setModel(message.model);
        this.#effectPlayer.sound.setModel(message.model);
        break;
      case 'silenceSongs':
        this.#player.panic();
        this.#effectPlayer.panic();
        break;
    }
  }

  /** Fills one block of each bus, at the device's rate. */
  process(keysLeft: Float32Array, keysRight: Float32Array, songLeft: Float32Array, songRight: Float32Array): void {
    const reporter = this.#reporter;
    reporter.time = this.time + (CHIP_DELAY_SAMPLES + this.#songBus.delay) * reporter.sampleSeconds;
    this.#keysBus.render(keysLeft, keysRight);
    this.#songBus.render(songLeft, songRight);
    reporter.endBlock(this.#player, this.#instrument);
  }

  /** The song bus, at the chip rate. */
  render(left: Float32Array, right: Float32Array, start: number, count: number): void {
    this.#player.render(left, right, start, count);
    this.#effectPlayer.render(left, right, start, count);
    this.#reporter.time += count * this.#reporter.sampleSeconds;
  }

  #followRegion({ region }: PlayableSong): void {
    this.#songBus.setRegion(region);
    this.#reporter.sampleSeconds = 1 / chipRate(region);
  }

  #playEffect(song: PlayableSong | null): void {
    if (!song) {
      this.#effectPlayer.panic();
      return;
    }
    // The bus has one clock, and an open song has set it.
    if (!this.#player.transport) this.#followRegion(song);
    this.#effectPlayer.handle({ type: 'load', song });
    this.#effectPlayer.handle({ type: 'loop', on: false });
    this.#effectPlayer.handle({ type: 'play' });
  }
}
