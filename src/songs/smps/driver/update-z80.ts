import { signedByte } from '../../../basics/integers.ts';
import { REST } from '../program.ts';
import type { FamilyZ80 } from '../variants/rules.ts';
import type { Engine } from './engine.ts';
import { ENVELOPE_STOPS, envelopeNumbered, stepVolumeEnvelope } from './envelope.ts';
import { finishEvent, fmFrequency, pitchOf, psgPeriod, runFlags } from './events.ts';
import { Group } from './fm.ts';
import { SWEEP } from './modulation.ts';
import { PanMode } from './pan-animation.ts';
import { PSG_SILENT } from './psg.ts';
import type { Track } from './track.ts';

/** A modulation envelope has ended, which abandons the track's update for this frame. */
const ABANDONED = -1;
/** The bits of an FM frequency below its block. */
const FREQUENCY_NUMBER = 0x7ff;
/** The driver's bounds on an octave's frequency numbers, and the steps that rewrite one beyond them in the next block. */
const Octave = { Below: 0x283, Top: 0x508, StepDown: 0x57b, StepUp: 0x57c } as const;

/** A frame of an FM or PSG track in the native Z80 driver. */
export function updateZ80(engine: Engine, family: FamilyZ80, track: Track): void {
  if (!track.tick()) {
    if (track.kind === 'fm') sustainFm(engine, family, track);
    else if (track.fillRunsOut()) rest(engine, track);
    else outputPsg(engine, family, track);
    return;
  }
  if (!runFlags(engine, track)) return;
  readNote(engine, family, track);
  if (track.resting) return;
  if (!track.tied && track.modulation.sweeps) track.modulation.restart();
  if (track.kind === 'psg') {
    engine.psg.strike(track);
    outputPsg(engine, family, track);
  } else if (outputFm(engine, track, detuned(family, track)) && !track.tied && track.frequency !== 0) {
    engine.fm.keyOn(track);
  }
}

/** A rest keeps the frequency, so a bare duration after it plays the note before it again. */
function readNote(engine: Engine, family: FamilyZ80, track: Track): void {
  if (!track.tied) engine.fm.keyOff(track);
  restartPan(engine, track);
  const hasPitch = track.raw || track.peek() >= REST;
  if (track.raw) {
    const frequency = (track.next() << 8) | track.next();
    track.frequency = frequency === 0 ? 0 : (frequency + signedByte(track.transposition)) & 0xffff;
    if (family.padsRawNotes) track.position++;
  } else if (track.peek() === REST) {
    track.position++;
    rest(engine, track);
  } else if (hasPitch) {
    track.note = track.next();
    const index = pitchOf(track) & 0xff;
    track.frequency = track.kind === 'fm' ? fmFrequency(engine, index) : psgPeriod(engine, track, index);
  }
  if (hasPitch && track.slides) track.detune = track.next();
  finishEvent(engine, track, track.raw || track.slides);
  if (!track.tied) track.modulation.rewindEnvelope();
}

function rest(engine: Engine, track: Track): void {
  track.resting = true;
  if (track.kind === 'psg') engine.psg.silence(track);
}

function restartPan(engine: Engine, track: Track): void {
  const animation = track.panAnimation;
  if (animation.mode === PanMode.Off || (animation.mode === PanMode.EachNote && track.tied)) return;
  if (animation.mode !== PanMode.EachNote) animation.position = 0;
  engine.fm.animatePan(track);
}

function sustainFm(engine: Engine, family: FamilyZ80, track: Track): void {
  if (track.panAnimation.mode > PanMode.EachNote) engine.fm.animatePan(track);
  if (track.resting) return;
  if (track.fmEnvelope !== 0) shapeLevels(engine, track);
  if (track.fillRunsOut()) {
    if (!track.tied) engine.fm.keyOff(track);
    return;
  }
  const frequency = detuned(family, track);
  if (!track.modulation.frozen) outputFm(engine, track, frequency);
}

/** A volume envelope on chosen operators. It leaves out the track's own volume. */
function shapeLevels(engine: Engine, track: Track): void {
  const step = obey(engine, track, stepVolumeEnvelope(track, track.fmEnvelope, null));
  for (let column = 0; column < 4 && step >= 0; column++) {
    if (((track.fmEnvelopeMask >> column) & 1) === 0) continue;
    engine.fm.writeColumn(track, Group.Level, column, (engine.fm.storedLevel(track, column) + step) & 0x7f);
  }
}

/** An envelope that holds counts as a rest, though the note sounds on at its last level. */
function obey(engine: Engine, track: Track, step: number): number {
  if (step === ENVELOPE_STOPS) rest(engine, track);
  else if (step < 0) track.resting = true;
  return step;
}

function detuned(family: FamilyZ80, track: Track): number {
  let frequency = track.frequency + signedByte(track.detune);
  if (family.wrapsOctaves && track.kind === 'fm') {
    if ((frequency & FREQUENCY_NUMBER) <= Octave.Below) frequency -= Octave.StepDown;
    else if ((frequency & FREQUENCY_NUMBER) > Octave.Top) frequency += Octave.StepUp;
  }
  if (track.slides) track.frequency = frequency & 0xffff;
  return frequency;
}

function modulated(track: Track, frequency: number): number {
  const { modulation } = track;
  if (modulation.control === SWEEP) return (frequency + modulation.stepZ80()) & 0xffff;
  const envelope = envelopeNumbered(track.program.modulationEnvelopes, modulation.control);
  const offset = envelope === null ? 0 : modulation.stepEnvelope(envelope);
  return offset === null ? ABANDONED : (frequency + offset) & 0xffff;
}

function outputFm(engine: Engine, track: Track, plain: number): boolean {
  const frequency = modulated(track, plain);
  if (frequency !== ABANDONED) engine.fm.writeFrequency(track, frequency);
  return frequency !== ABANDONED;
}

/** Runs in a rest too. */
function outputPsg(engine: Engine, family: FamilyZ80, track: Track): void {
  const period = modulated(track, detuned(family, track));
  if (period === ABANDONED || track.muted) return;
  engine.psg.writePeriod(track, period);
  const level = (track.volume + obey(engine, track, engine.psg.stepEnvelope(track, null))) & 0xff;
  if (!track.resting) engine.psg.writeVolume(track, (level & 0x10) === 0 ? level : PSG_SILENT);
}
