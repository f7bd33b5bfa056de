import type { ConsoleModel } from '../chips/console.ts';
import type { MixerMessage } from '../engine/mixer.ts';

export const MIXER_PROCESSOR = 'megabridge-mixer';
export const RECORDER_PROCESSOR = 'megabridge-recorder';

export interface MixerOptions {
  readonly model: ConsoleModel;
}

export type ToWorklet = MixerMessage;

/** A report (see `engine/report.ts`), or the reason why the worklet has stopped. */
export type FromWorklet = Float64Array | { readonly fault: string };

/** Stereo frames for a recording. The last piece is cut to length. */
export type FromRecorder = Int16Array | { readonly last: Int16Array };
