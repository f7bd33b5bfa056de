import { clamp } from '../../basics/clamp.ts';
import { KEY_COUNT } from '../../basics/midi.ts';
import type { PcmSample } from '../../chips/bus.ts';
import { hex } from '../../files/hex.ts';
import type { Drum } from '../../voices/voice.ts';
import type { SongVoice } from '../song.ts';
import type { Contents } from './bank/contents.ts';
import type { Resources } from './bank/resources.ts';
import { CENTRE } from './driver/track.ts';
import { isBlankDrum, QUIETEST, type VoiceIndices } from './program.ts';
import type { Rehearsal } from './rehearsal.ts';
import { envelopeVoice } from './tables.ts';

const WHITE_NOISE = 4;

const ascending = (numbers: Iterable<number>): number[] => [...new Set(numbers)].sort((a, b) => a - b);

function kitOf(label: string, drums: readonly Drum[]): SongVoice | undefined {
  return drums.length > 0 ? { label, voice: { kind: 'kit', name: label, drums } } : undefined;
}

function fmDrums({ kit, timbres }: Resources): Drum[] {
  return kit.slice(0, KEY_COUNT).flatMap((record, key) => {
    if (isBlankDrum(record)) return [];
    const [pitch, attenuation, pan] = [record.key, record.volume, record.pan].map((value) => clamp(value, 0, QUIETEST));
    return [{ key, sound: timbres[record.timbre], pitch, attenuation, pan, group: 0 }];
  });
}

function sampleDrums(samples: readonly (PcmSample | null)[]): Drum[] {
  return samples
    .slice(0, KEY_COUNT)
    .flatMap((sound, key) =>
      sound?.bytes.length ? [{ key, sound, pitch: key, attenuation: 0, pan: CENTRE, group: 0 }] : [],
    );
}

/** The bank's timbres; its FM drums, PCM and PWM samples as kits; then the PSG envelopes that this song plays. */
export function voicesOf(contents: Contents, heard: Rehearsal): { voices: SongVoice[]; indices: VoiceIndices } {
  const { resources, listedTimbres } = contents;
  const voices: SongVoice[] = [];
  /** Returns its index, or -1 if there is nothing to add. */
  const add = (voice: SongVoice | undefined): number => (voice ? voices.push(voice) - 1 : -1);

  const timbres = resources.timbres.map(() => -1);
  for (const number of ascending([...listedTimbres, ...heard.timbres])) {
    const standIn = number >= resources.timbreCount;
    timbres[number] = add({ label: hex(number), voice: resources.timbres[number], standIn });
  }
  add(kitOf('FM drums', fmDrums(resources)));
  const pcm = add(kitOf('PCM samples', sampleDrums(resources.pcm)));
  const pwm = add(kitOf('PWM samples', sampleDrums(resources.pwm)));
  const envelopes = resources.envelopes.map((table, index) => {
    if (!heard.envelopes.has(index)) return -1;
    const label = `Envelope ${hex(index + 1)}`;
    const noise = heard.envelopes.get(index) ? WHITE_NOISE : null;
    return add({ label, voice: { ...envelopeVoice(table, label), noise } });
  });
  return { voices, indices: { timbres, envelopes, pcm, pwm } };
}
