import { LANE_NAMES } from '../../../chips/bus.ts';
import { FRAME_RATE } from '../../../chips/console.ts';
import { hex } from '../../../files/hex.ts';
import type { Fact } from '../../song.ts';
import { type SmpsProgram, type TrackHeader, usesAddresses } from '../program.ts';
import { type TempoMode, ticksPerFrame } from '../tempo.ts';
import { withSign } from './flag-words.ts';
import type { Sequence } from './sequence.ts';
import type { SideData } from './side-data.ts';

const TEMPO_WORDS: Readonly<Record<TempoMode, (value: number) => string>> = {
  countdown: (value) => `waits 1 frame in ${value || 256}`,
  carryRuns: (value) => `runs in ${value} of 256 frames`,
  carryDelays: (value) => `waits in ${value} of 256 frames`,
};

function describeTempo({ rules, header, region }: SmpsProgram): string {
  const speed = ticksPerFrame(rules.tempoMode, header.tempo) * FRAME_RATE[region];
  const pal = region === 'pal' && rules.palRepeat > 0 ? `, before the driver makes up for PAL` : '';
  return `${hex(header.tempo)}: the music ${TEMPO_WORDS[rules.tempoMode](header.tempo)}, which is ${speed.toFixed(1)} ticks a second${pal}`;
}

function describeDivider(divider: number): string {
  if (divider === 0) return '0: every note lasts 256 ticks';
  if (divider === 1) return '1: durations are as written';
  return `${divider}: durations are multiplied by ${divider}, and overflow above ${hex(Math.floor(0xff / divider))}`;
}

function describeTrack(track: TrackHeader, origin: number): string {
  const isPitched = track.kind === 'fm' || track.kind === 'psg';
  return [
    `data at ${track.start < 0 ? 'a place before the file' : hex(origin + track.start, 4)}`,
    isPitched && `transposition ${withSign(track.transposition)}`,
    isPitched && `attenuation ${hex(track.volume)}`,
    track.kind === 'pwm' && `volume ${(track.volume >> 4) + 1} left and ${(track.volume & 0x0f) + 1} right, of 16`,
    track.envelope > 0 && `volume envelope ${hex(track.envelope)}`,
    track.modulationControl > 0 && `modulation ${hex(track.modulationControl)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function describeVoices({ voicesAt, header }: Sequence, { listedVoices, origin }: SmpsProgram): string {
  if (voicesAt === null) return `${listedVoices} of the driver's shared bank at ${hex(header.voicePointer, 4)}`;
  return listedVoices === 0 ? 'none' : `${listedVoices}, at ${hex(origin + Math.max(0, voicesAt), 4)}`;
}

/** The header in words. */
export function factsOf(sequence: Sequence, program: SmpsProgram, side: SideData): Fact[] {
  const { header, variant, rules, base } = sequence;
  const counts = (['fm', 'dac', 'psg', 'pwm'] as const)
    .map((kind) => [header.tracks.filter((track) => track.kind === kind).length, kind.toUpperCase()] as const)
    .filter(([count]) => count > 0);
  const facts: [string, string | false][] = [
    ['Driver', `${variant.game}, ${usesAddresses(rules) ? 'Z80' : '68000'}`],
    ['Load address', usesAddresses(rules) && hex(base + sequence.headerAt, 4)],
    ['Tracks', counts.map(([count, kind]) => `${count} ${kind}`).join(', ')],
    ['Main tempo', header.kind === 'music' && describeTempo(program)],
    ['Priority', header.kind === 'effect' && rules.hasPriorities && hex(program.conduct.priority)],
    ['Dividing timing', !variant.layout.fixed && describeDivider(header.divider)],
    ['Voice table', describeVoices(sequence, program)],
    [
      'Envelopes',
      side.volumeEnvelopes ? `from ${side.source}` : `none came with it, so those of ${variant.game} are used`,
    ],
    ...header.tracks.map((track): [string, string] => [LANE_NAMES[track.lane], describeTrack(track, program.origin)]),
  ];
  return facts.flatMap(([label, text]) => (text === false ? [] : [{ label, text }]));
}
