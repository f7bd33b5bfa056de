import { clamp } from '../../basics/clamp.ts';
import { Lane } from '../../chips/bus.ts';
import { psgCents } from '../../chips/pitch.ts';
import { DAC_LANE, FM_LEVEL_STEP, FmRegister } from '../../engine/transcriber/fm-registers.ts';
import { followsTone, PSG_LEVEL_STEP, PSG_OFF } from '../../engine/transcriber/psg-shadow.ts';
import type { FmVoice, Operator } from '../../voices/voice.ts';
import { type Line, SettingId } from '../output/line.ts';
import { noteOff, noteOn } from '../output/messages.ts';
import type { Part } from '../output/part.ts';
import { lowerCarriers } from './fm-voices.ts';

/** The controllers that GenMDM defined and the Mega Drive MIDI Interface took over. Those of operators come in fours. */
export const ChipControl = {
  LfoRate: 1,
  Algorithm: 14,
  Feedback: 15,
  Level: 16,
  Multiple: 20,
  Detune: 24,
  RateScaling: 39,
  Attack: 43,
  FirstDecay: 47,
  SecondDecay: 51,
  SustainLevel: 55,
  Release: 59,
  Tremolo: 70,
  LfoOn: 74,
  VibratoDepth: 75,
  TremoloDepth: 76,
  Pan: 77,
  Dac: 78,
  Ssg: 90,
} as const;

export const LOWEST_PSG_KEY = 45;
const THIRD_TONE = Lane.Noise - 1;

/** What a part plays on a console's MIDI channel; null where the two do not fit. */
export function roleOf(part: Part, { channel }: Line): 'fm' | 'psg' | 'noise' | 'dac' | null {
  if (channel === Lane.Noise) return part.drums ? 'noise' : null;
  if (part.drums) return channel === DAC_LANE ? 'dac' : null;
  if (channel >= Lane.Psg) return channel < Lane.Noise ? 'psg' : null;
  return channel === DAC_LANE && part.id === DAC_LANE && part.registers?.[FmRegister.Dac] ? null : 'fm';
}

/** The part's attenuation with its last velocity's, which these synths would apply in ways of their own. */
function velocityLevel({ isChip, velocity }: Part): number {
  return isChip ? 0 : -4000 * Math.log10(velocity / 127);
}

export function soundingVoice(part: Part): FmVoice {
  return lowerCarriers(part.fmVoice(), Math.round(velocityLevel(part) / FM_LEVEL_STEP));
}

export function psgAttenuation(part: Part): number {
  return Math.min(PSG_OFF, Math.round((part.level + velocityLevel(part)) / PSG_LEVEL_STEP));
}

/** The fields that both synths take alike. `slot` is the operator's place within each four controllers. */
export function setOperator(line: Line, slot: number, { mul, dt, rs, ar, d1r, sl, rr, am }: Operator): void {
  line.control(ChipControl.Multiple + slot, mul * 8);
  line.control(ChipControl.Detune + slot, dt * 16);
  line.control(ChipControl.RateScaling + slot, rs * 32);
  line.control(ChipControl.Attack + slot, ar * 4);
  line.control(ChipControl.FirstDecay + slot, d1r * 4);
  line.control(ChipControl.SustainLevel + slot, sl * 8);
  line.control(ChipControl.Release + slot, rr * 8);
  line.control(ChipControl.Tremolo + slot, am * 127);
}

export function setLfo(line: Line, lfo: number | null): void {
  line.sharedControl(ChipControl.LfoOn, lfo === null ? 0 : 127);
  if (lfo !== null) line.sharedControl(ChipControl.LfoRate, lfo * 16);
}

/** All of a voice but its operators. One that does not use the LFO leaves it to those that do. */
export function setWiring(line: Line, { algorithm, feedback, fms, ams, lfo }: FmVoice): void {
  line.control(ChipControl.Algorithm, algorithm * 16);
  line.control(ChipControl.Feedback, feedback * 16);
  line.control(ChipControl.VibratoDepth, fms * 16);
  line.control(ChipControl.TremoloDepth, ams * 32);
  if (fms > 0 || ams > 0) setLfo(line, lfo);
}

/** Gives the sixth channel to samples or to FM. Only a note may, because both parts go on being described. */
export function claimSixthChannel(line: Line, role: 'fm' | 'dac'): void {
  if (line.channel === DAC_LANE) line.control(ChipControl.Dac, role === 'dac' ? 127 : 0);
}

/** Noise can take its rate from the third tone, which these synths tune only by a note: here a silent one. */
export function tuneNoise(part: Part, line: Line): void {
  if (!followsTone(part.noiseControl) || line.isTaken(THIRD_TONE)) return;
  const key = clamp(Math.round(psgCents(part.noisePeriod, 'ntsc') / 100), LOWEST_PSG_KEY, 127);
  line.set(SettingId.Own, key, () => [noteOn(THIRD_TONE, key, 1), noteOff(THIRD_TONE, key)]);
}
