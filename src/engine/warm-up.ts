import { DEFAULT_CONSOLE } from '../chips/console.ts';
import { voiceFromRegisters } from '../voices/registers.ts';
import { Mixer } from './mixer.ts';
import { warmUpSongs } from './warm-up-songs.ts';

const BLOCK_FRAMES = 128;
const BLOCKS_PER_ALGORITHM = 16;
const BLOCKS_PER_SONG = 80;
const CHORD = [48, 55, 64];

/** Mid-range values in every register: a voice whose envelopes keep moving. */
function anyVoiceByte(register: number): number {
  return register >= 0x90 ? 0 : register >= 0x50 && register < 0x60 ? 0x1c : 0x0b;
}

/** Plays two songs and each algorithm into the void, so that the first real note finds the code compiled and is not late. */
export function warmUp(deviceRate: number): void {
  const mixer = new Mixer(DEFAULT_CONSOLE, deviceRate, () => {});
  const block = new Float32Array(BLOCK_FRAMES);
  for (const song of warmUpSongs(voiceFromRegisters('', anyVoiceByte))) {
    for (const message of [{ type: 'load', song }, { type: 'seek', seconds: 1 }, { type: 'play' }] as const)
      mixer.handle({ type: 'player', message });
    for (let count = 0; count < BLOCKS_PER_SONG; count++) mixer.process(block, block, block, block);
  }
  mixer.handle({ type: 'silenceSongs' });
  for (let algorithm = 0; algorithm < 8; algorithm++) {
    const voice = { ...voiceFromRegisters('', anyVoiceByte), algorithm };
    mixer.handle({ type: 'instrument', message: { type: 'voice', part: 0, voice, edit: false } });
    for (const key of CHORD)
      mixer.handle({ type: 'instrument', message: { type: 'noteOn', part: 0, id: key, key, velocity: 100 } });
    for (let count = 0; count < BLOCKS_PER_ALGORITHM; count++) mixer.process(block, block, block, block);
    for (const key of CHORD) mixer.handle({ type: 'instrument', message: { type: 'noteOff', part: 0, id: key, key } });
  }
}
