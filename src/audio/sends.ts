// Tone's index makes an audio context of its own as it loads, so its modules are imported one by one.
import { Gain } from 'tone/build/esm/core/context/Gain.js';
import { connect, type ToneAudioNode } from 'tone/build/esm/core/context/ToneAudioNode.js';
import { setContext } from 'tone/build/esm/core/Global.js';
import { Chorus } from 'tone/build/esm/effect/Chorus.js';
import { PingPongDelay } from 'tone/build/esm/effect/PingPongDelay.js';
import { Reverb } from 'tone/build/esm/effect/Reverb.js';
import type { EffectSettings } from './effect-settings.ts';

const RAMP_SECONDS = 0.03;

/** One effect, fed from the source and mixed into the destination. It is built when first turned up. */
class Send<Effect extends ToneAudioNode> {
  effect: Effect | undefined;
  #gain: Gain | undefined;

  constructor(
    private readonly source: AudioNode,
    private readonly destination: AudioNode,
    private readonly build: () => Effect,
  ) {}

  setLevel(percent: number): void {
    if (!this.#gain && percent > 0) {
      this.effect = this.build();
      this.#gain = new Gain(0).connect(this.effect);
      connect(this.source, this.#gain);
      this.effect.connect(this.destination);
    }
    this.#gain?.gain.rampTo(percent / 100, RAMP_SECONDS, this.#gain.immediate());
  }

  /** Ends its tail too. */
  remove(): void {
    if (this.#gain) this.source.disconnect(this.#gain.input);
    this.#gain?.dispose();
    this.effect?.dispose();
    this.#gain = this.effect = undefined;
  }
}

/** Chorus, delay and reverb, beside the dry path and so adding nothing to its latency. */
export class Sends {
  readonly #chorus: Send<Chorus>;
  readonly #delay: Send<PingPongDelay>;
  readonly #reverb: Send<Reverb>;

  constructor(context: AudioContext, source: AudioNode, destination: AudioNode) {
    setContext(context);
    this.#chorus = new Send(source, destination, () =>
      new Chorus({ frequency: 0.8, delayTime: 8, depth: 0.4, wet: 1 }).start(),
    );
    this.#delay = new Send(source, destination, () => new PingPongDelay({ maxDelay: 1, wet: 1 }));
    this.#reverb = new Send(source, destination, () => new Reverb({ preDelay: 0.02, wet: 1 }));
  }

  set(settings: EffectSettings): void {
    this.#chorus.setLevel(settings.chorus);
    this.#delay.setLevel(settings.delay);
    this.#reverb.setLevel(settings.reverb);
    const [delay, reverb] = [this.#delay.effect, this.#reverb.effect];
    delay?.delayTime.rampTo(settings.delayMilliseconds / 1000, RAMP_SECONDS, delay.immediate());
    delay?.feedback.rampTo(settings.delayFeedback / 100, RAMP_SECONDS, delay.immediate());
    if (reverb && reverb.decay !== settings.reverbSeconds) reverb.decay = settings.reverbSeconds;
  }

  /** Cuts echoes and reverberation short. The next `set` builds the effects anew. */
  remove(): void {
    for (const send of [this.#chorus, this.#delay, this.#reverb]) send.remove();
  }
}
