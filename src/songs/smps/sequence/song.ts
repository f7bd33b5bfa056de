import { LANE_NAMES, Lane } from '../../../chips/bus.ts';
import type { Region } from '../../../chips/console.ts';
import { hex } from '../../../files/hex.ts';
import type { Song, SongChannel } from '../../song.ts';
import { Code, type Conduct, type SmpsProgram } from '../program.ts';
import { withFaultyJump } from '../variants/envelopes.ts';
import { formatNameOf, type Variant } from '../variants/variants.ts';
import { factsOf } from './facts.ts';
import { listTrack } from './listing.ts';
import { measure } from './measure.ts';
import { psgVoiceOf } from './psg-voices.ts';
import { collectSamples } from './samples.ts';
import { type Sequence, stepsWith, usesAction } from './sequence.ts';
import type { SideData } from './side-data.ts';
import { collectVoices } from './voices.ts';

/** That of most effects in the games' tables. */
const USUAL_PRIORITY = 0x70;

export interface SmpsSong extends Song {
  readonly program: SmpsProgram;
}

/** What the file that holds a sequence knows about it. */
export interface Setting {
  readonly title: string;
  readonly region: Region;
  readonly side: SideData;
  /** The address in that file of the sequence's `data[0]`. */
  readonly origin?: number;
  /** The offset of whatever follows its voice table. */
  readonly voicesEnd?: number;
  readonly conduct?: Partial<Conduct>;
}

/** A lone file has no sound ID, but its flags tell which of the special effects it is. */
function conductOf(sequence: Sequence): Conduct {
  const background = usesAction(sequence, 'stopBackground');
  let again: Conduct['again'] = 'restart';
  if (usesAction(sequence, 'jumpIfExtended')) again = 'extend';
  else if (usesAction(sequence, 'rearm')) again = 'wait';
  else if (usesAction(sequence, 'spinDash')) again = 'rev';
  return {
    priority: background ? 0x80 : USUAL_PRIORITY,
    background,
    again,
    twin: null,
    fastTempo: null,
    keepsPace: true,
  };
}

function fingerprintOf({ data, walk, headerAt }: Sequence): number {
  return [...walk.bytes.keys()].reduce((hash, offset) => (Math.imul(hash, 31) + data[offset]) >>> 2, headerAt);
}

function channelsOf({ walk, data }: Sequence): SongChannel[] {
  const lanes = walk.tracks.flatMap((track) => {
    const { kind, code, lane } = track.header;
    const noises = stepsWith(track, 'noise', 'noiseOrTone').filter(({ operands }) => data[operands] !== 0);
    const drums = stepsWith(track, 'sample').length > 0 ? [Lane.Dac] : [];
    return [lane, ...drums, ...(code === Code.Noise || (kind === 'psg' && noises.length > 0) ? [Lane.Noise] : [])];
  });
  return [...new Set(lanes)].sort((a, b) => a - b).map((id) => ({ id, name: LANE_NAMES[id] }));
}

function describeOddities(sequence: Sequence, { volumeEnvelopes }: SmpsProgram): string[] {
  const { walk, data, rules, header } = sequence;
  const unknown = walk.tracks
    .filter((track) => track.header.kind === 'psg')
    .flatMap((track) => [
      track.header.envelope,
      ...stepsWith(track, 'envelope', 'psgEnvelope').map(({ operands }) => data[operands]),
    ])
    .filter((number) => number > 0 && !volumeEnvelopes[number - 1]);
  const changesVolume = walk.tracks.some(
    (track) => track.header.kind === 'fm' && stepsWith(track, 'addVolume').length > 0,
  );
  return [
    unknown.length > 0 &&
      `The game has no volume envelope ${[...new Set(unknown)].map((number) => hex(number)).join(', ')}, so none is used.`,
    header.kind === 'effect' &&
      rules.levels.effectsMissVoice &&
      changesVolume &&
      "When an effect changes its FM volume, this driver takes the levels from the start of the ROM instead of the effect's voice.",
  ].filter((sentence) => sentence !== false);
}

function withStrays(envelopes: readonly Uint8Array[], { strayEnvelopes = new Map() }: Variant): (Uint8Array | null)[] {
  const length = Math.max(envelopes.length, ...strayEnvelopes.keys());
  return Array.from({ length }, (_, index) => envelopes[index] ?? strayEnvelopes.get(index + 1) ?? null);
}

export function songOf(sequence: Sequence, setting: Setting): SmpsSong {
  const { variant, rules, data, base, header } = sequence;
  const { title, region, side, origin = 0 } = setting;
  const voices = collectVoices(sequence, side, title, setting.voicesEnd);
  const kit = collectSamples(sequence, side);
  const asPlayed = (envelope: Uint8Array): Uint8Array => (variant.faultyJumps ? withFaultyJump(envelope) : envelope);
  const program: SmpsProgram = {
    driver: 'smps',
    rules,
    data,
    base,
    region,
    header,
    origin,
    fingerprint: fingerprintOf(sequence),
    conduct: { ...conductOf(sequence), ...setting.conduct },
    voices: voices.bytes,
    listedVoices: voices.listed.length,
    voiceSlots: voices.slots,
    psgVoices: new Map(),
    volumeEnvelopes: withStrays((side.volumeEnvelopes ?? variant.volumeEnvelopes).map(asPlayed), variant),
    modulationEnvelopes: (side.modulationEnvelopes ?? variant.modulationEnvelopes).map(asPlayed),
    samples: kit.samples,
  };
  const { endTick, loopTick, warnings, psgSounds } = measure(program);
  const psgVoices = new Map(psgSounds.map((sound, index) => [sound, voices.listed.length + index]));
  return {
    format: variant.id,
    formatName: formatNameOf(variant),
    title,
    kind: header.kind,
    region,
    program: { ...program, psgVoices },
    family: `smps-${variant.dialect}`,
    channels: channelsOf(sequence),
    voices: [...voices.listed, ...psgSounds.map((sound) => psgVoiceOf(program, sound, title))],
    endTick,
    loopTick,
    ticksPerQuarter: null,
    facts: factsOf(sequence, program, side),
    warnings: [
      ...(side.warnings ?? []),
      ...voices.warnings,
      ...kit.warnings,
      ...describeOddities(sequence, program),
      ...warnings,
    ],
    controls: header.kind === 'music' ? ['fadeOut', 'pause', 'speedUp'] : ['pause'],
    listings: sequence.walk.tracks.map((track) => listTrack(sequence, track, origin)),
  };
}
