import { latestVoice } from '../../../library/entry.ts';
import type { Part } from '../../../midi/input/part.ts';
import type { Bank } from '../../../midi/input/router.ts';
import { FACTORY_KIT, FACTORY_VOICES, generalMidiVoice } from '../../../voices/factory.ts';
import type { Voice } from '../../../voices/voice.ts';
import { entries } from '../voices/library.ts';

const FACTORY_BANK = 1;
const STARRED_BANK = 2;
/** General MIDI 2's banks for drums and for melodies, and XG's for drums. */
const DRUM_BANKS = [120, 127];
const MELODY_BANK = 121;

function starredVoices(): Voice[] {
  const starred = entries.get().filter((entry) => entry.starred);
  return starred.map(latestVoice).sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

/** The voice that a program change gives a part, or undefined if it keeps the one it has. */
export function programVoice(part: Part, { high, low }: Bank, program: number): Voice | undefined {
  if (high === FACTORY_BANK) return FACTORY_VOICES[128 * low + program]?.voice;
  if (high === STARRED_BANK) return starredVoices()[128 * low + program];
  const hasKit = part.voice.kind === 'kit';
  if (DRUM_BANKS.includes(high)) return hasKit ? undefined : FACTORY_KIT;
  // Sequencers send programs on the drum channel too, where they choose among kits.
  return hasKit && high !== MELODY_BANK ? undefined : generalMidiVoice(program);
}
