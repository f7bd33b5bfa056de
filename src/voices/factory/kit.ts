import { FIRST_DRUM_KEY, LAST_DRUM_KEY, standInDrum } from '../drums.ts';
import type { Drum, KitVoice } from '../voice.ts';

export function factoryKit(): KitVoice {
  const drums: Drum[] = [];
  for (let key = FIRST_DRUM_KEY; key <= LAST_DRUM_KEY; key++) {
    drums.push({
      key,
      get sound() {
        return standInDrum(key);
      },
      pitch: 60,
      attenuation: 0,
      pan: 64,
      group: 0,
    });
  }
  return { kind: 'kit', name: 'Mega Kit', drums };
}
