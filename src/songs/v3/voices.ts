import { clamp } from '../../basics/clamp.ts';
import type { PcmSample } from '../../chips/bus.ts';
import { hex } from '../../files/hex.ts';
import type { Drum } from '../../voices/voice.ts';
import type { SongVoice } from '../song.ts';
import type { Contents } from './bank/contents.ts';
import type { Resources } from './bank/resources.ts';
import { Opcode } from './driver/commands.ts';
import { CENTRE } from './driver/track.ts';
import { type DrumRecord, FM6, QUIETEST, type VoiceIndices } from './program.ts';
import type { Rehearsal } from './rehearsal.ts';
import { envelopeVoice } from './tables.ts';
import { walkTrack } from './walk.ts';

const KEY_COUNT = 128;
const WHITE_NOISE = 4;
/** Of all a bank's tracks together. */
const MAX_COMMANDS_WALKED = 500_000;

const ascending = (numbers: Iterable<number>): number[] => [...new Set(numbers)].sort((a, b) => a - b);

function isBlank({ timbre, volume, key, pan, vibrato }: DrumRecord): boolean {
  return (timbre | volume | key | pan | vibrato) === 0;
}

/** The timbres that any track or drum of the file names. */
function timbresNamed({ headers, resources }: Contents): number[] {
  const named = new Set(resources.kit.filter((drum) => !isBlank(drum)).map(({ timbre }) => timbre));
  let left = MAX_COMMANDS_WALKED;
  for (const sound of [...headers.music, ...headers.effect].flatMap((header) => header?.sound ?? [])) {
    for (const track of sound.tracks.filter(({ lane }) => lane <= FM6)) {
      const { sizes } = walkTrack(sound, track, left);
      left -= sizes.size;
      for (const at of sizes.keys()) if (sound.section[at] === Opcode.Timbre) named.add(sound.section[at + 1]);
    }
  }
  return [...named].filter((number) => number < resources.timbreCount);
}

function kitOf(label: string, drums: readonly Drum[]): SongVoice[] {
  return drums.length > 0 ? [{ label, voice: { kind: 'kit', name: label, drums } }] : [];
}

function fmDrums({ kit, timbres }: Resources): Drum[] {
  return kit.slice(0, KEY_COUNT).flatMap((record, key) => {
    if (isBlank(record)) return [];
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
  const { resources, isRom } = contents;
  const stored = isRom ? timbresNamed(contents) : Array.from({ length: resources.timbreCount }, (_, number) => number);
  const voices: SongVoice[] = [];
  const add = (added: readonly SongVoice[]): number => (added.length > 0 ? voices.push(...added) - 1 : -1);

  const timbres = resources.timbres.map(() => -1);
  for (const number of ascending([...stored, ...heard.timbres])) {
    const standIn = number >= resources.timbreCount;
    timbres[number] = add([{ label: hex(number), voice: resources.timbres[number], standIn }]);
  }
  add(kitOf('FM drums', fmDrums(resources)));
  const pcm = add(kitOf('PCM samples', sampleDrums(resources.pcm)));
  const pwm = add(kitOf('PWM samples', sampleDrums(resources.pwm)));
  const envelopes = resources.envelopes.map((table, index) => {
    if (!heard.envelopes.has(index)) return -1;
    const label = `Envelope ${hex(index + 1)}`;
    return add([
      { label, voice: { ...envelopeVoice(table, label), noise: heard.envelopes.get(index) ? WHITE_NOISE : null } },
    ]);
  });
  return { voices, indices: { timbres, envelopes, pcm, pwm } };
}
