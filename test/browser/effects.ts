// A Sonic 1 song that holds A4 on FM3, and an effect that takes FM3 for a second.
import { bytes } from '../support/corpus.ts';

const voice = (multiple) => `07 ${`0${multiple}`.repeat(4)} 1F1F1F1F 00000000 00000000 0F0F0F0F 7F7F7F00`;

export const MUSIC_ON_FM3 = {
  path: 'music.smp',
  bytes: bytes(`001E 0400 0100 0016 0000 0016 0000 0016 0000 0017 0000 F2 EF00 BA0A F6FFFC ${voice(1)}`),
};

/** Its voice sounds at `multiple` times the pitch of A4. */
export const zap = (path, multiple = 4) => ({
  path,
  bytes: bytes(`000F 0101 8002 000A 0000 EF00 BA3C F2 ${voice(multiple)}`),
});
