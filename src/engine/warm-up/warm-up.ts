import { DEFAULT_CONSOLE } from '../../chips/console.ts';
import { voiceFromRegisters } from '../../voices/registers.ts';
import type { FmVoice } from '../../voices/voice.ts';
import { Mixer } from '../mixer.ts';
import { warmUpSongs } from './songs.ts';

const BLOCK_FRAMES = 128;
const BLOCKS_PER_ALGORITHM = 16;
const BLOCKS_PER_SONG = 40;
const CHORD = [48, 55, 64];

/**
 * V8 throws away optimised code when it takes a branch that it had not seen. So these voices differ in detune,
 * feedback, LFO and speed, and their envelopes go through every stage within a few blocks.
 */
function variedVoice(algorithm: number): FmVoice {
  const byteOf = (register: number): number => {
    const variety = algorithm + (register >> 2);
    const bytes = [
      0x11 * (variety & 7),
      0x0b,
      variety & 1 ? 0x1f : 0x5b,
      0x9f - 8 * (variety & 3),
      variety & 0x1f,
      0x1f,
    ];
    return bytes[(register >> 4) - 3] ?? 0;
  };
  const lfo = algorithm & 1 ? 7 : null;
  return { ...voiceFromRegisters('', byteOf), algorithm, feedback: algorithm % 3, ams: 1, fms: 3, lfo };
}

/** Plays each algorithm and each driver into the void, so that no real note or song waits for its code to be compiled. */
export function warmUp(deviceRate: number): void {
  const mixer = new Mixer(DEFAULT_CONSOLE, deviceRate, () => {});
  const block = new Float32Array(BLOCK_FRAMES);
  const run = (blocks: number): void => {
    for (let count = 0; count < blocks; count++) mixer.process(block, block, block, block);
  };
  for (let algorithm = 0; algorithm < 8; algorithm++) {
    const voice = variedVoice(algorithm);
    mixer.handle({ type: 'instrument', message: { type: 'voice', part: 0, voice, edit: false } });
    for (const key of CHORD)
      mixer.handle({ type: 'instrument', message: { type: 'noteOn', part: 0, id: key, key, velocity: 100 } });
    run(BLOCKS_PER_ALGORITHM);
    for (const key of CHORD) mixer.handle({ type: 'instrument', message: { type: 'noteOff', part: 0, id: key, key } });
  }
  for (const song of warmUpSongs(variedVoice(1))) {
    const messages = [{ type: 'load', song }, { type: 'seek', seconds: 0.5 }, { type: 'play' }] as const;
    for (const message of messages) mixer.handle({ type: 'player', message });
    run(BLOCKS_PER_SONG);
  }
}
