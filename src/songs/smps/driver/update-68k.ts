import { clamp } from '../../../basics/clamp.ts';
import { signedByte } from '../../../basics/integers.ts';
import { REST } from '../program.ts';
import type { Family68k } from '../variants/rules.ts';
import type { Engine } from './engine.ts';
import { ENVELOPE_HOLDS, ENVELOPE_STOPS } from './envelope.ts';
import { finishEvent, fmFrequency, pitchOf, psgPeriod, runFlags } from './events.ts';
import { PanMode } from './pan-animation.ts';
import { PSG_SILENT } from './psg.ts';
import type { Track } from './track.ts';

/** Any period with this bit counts as no note. */
const NO_PERIOD = 0x8000;

/** A frame of an FM or PSG track in Sonic 1's driver and those that descend from it. */
export function update68k(engine: Engine, family: Family68k, track: Track): void {
  if (!track.tick()) {
    if (track.kind === 'fm') sustainFm(engine, family, track);
    else sustainPsg(engine, family, track);
  } else if (runFlags(engine, track)) {
    if (track.kind === 'fm') beginFm(engine, family, track);
    else beginPsg(engine, family, track);
  }
}

function beginFm(engine: Engine, family: Family68k, track: Track): void {
  if (!track.tied) engine.fm.keyOff(track);
  restartPan(engine, track);
  if (track.peek() >= REST) {
    track.note = track.next();
    track.frequency = track.note === REST ? 0 : fmFrequency(engine, (pitchOf(track) + engine.rules.fmNoteC) & 0x7f);
  }
  finishEvent(engine, track);
  restartModulation(track);
  track.resting = track.frequency === 0;
  if (track.resting) return;
  engine.fm.writeFrequency(track, firstFrequency(family, track));
  engine.fm.keyOn(track);
  if (family.modulationAtEvent === 'steps') modulate(engine, track);
}

function sustainFm(engine: Engine, family: Family68k, track: Track): void {
  if (track.panAnimation.mode > PanMode.EachNote) engine.fm.animatePan(track);
  if (track.fillRunsOut()) {
    track.resting ||= !family.gentleFill;
    if (!track.tied) engine.fm.keyOff(track);
  } else if (!track.resting || family.modulatesRests) modulate(engine, track);
}

function beginPsg(engine: Engine, family: Family68k, track: Track): void {
  if (track.peek() >= REST) {
    track.note = track.next();
    if (track.note === REST) cutPsg(engine, family, track);
    track.frequency = track.note === REST ? 0xffff : periodOf(engine, family, track);
  }
  finishEvent(engine, track);
  restartModulation(track);
  track.resting = (track.frequency & NO_PERIOD) !== 0;
  if (!track.resting) {
    engine.psg.strike(track);
    engine.psg.writePeriod(track, firstFrequency(family, track));
  }
  updateVolume(engine, family, track, true);
  if (family.modulationAtEvent === 'steps' && !track.resting) modulate(engine, track);
}

function sustainPsg(engine: Engine, family: Family68k, track: Track): void {
  if (track.fillRunsOut()) {
    cutPsg(engine, family, track);
    return;
  }
  if (engine.psg.hasEnvelope(track)) updateVolume(engine, family, track, false);
  if (!track.resting || family.gentleFill) modulate(engine, track);
  else if (family.modulatesRests && track.modulation.sweeps) track.modulation.step68k();
}

function cutPsg(engine: Engine, family: Family68k, track: Track): void {
  track.resting = true;
  if (!(family.gentleFill && track.tied)) engine.psg.silence(track);
}

function periodOf(engine: Engine, family: Family68k, track: Track): number {
  const pitch = pitchOf(track);
  const highest = engine.rules.psgPeriods.length - 1;
  return psgPeriod(engine, track, family.limitsPsgNotes ? clamp(pitch, 0, highest) : pitch & 0x7f);
}

function restartModulation(track: Track): void {
  if (!track.tied && track.modulation.sweeps) track.modulation.restart();
}

function restartPan(engine: Engine, track: Track): void {
  const animation = track.panAnimation;
  if (animation.mode === PanMode.Off) return;
  if (animation.mode !== PanMode.EachNote) {
    animation.position = 0;
    animation.timer = 1;
  }
  engine.fm.animatePan(track);
}

function firstFrequency(family: Family68k, track: Track): number {
  const kept = family.modulationAtEvent === 'carriesOver' && track.modulation.sweeps ? track.modulation.offset : 0;
  return track.frequency + signedByte(track.detune) + kept;
}

function modulate(engine: Engine, track: Track): void {
  const { modulation } = track;
  if (!modulation.sweeps || !modulation.step68k()) return;
  const frequency = track.frequency + signedByte(track.detune) + modulation.offset;
  if (track.kind === 'fm') engine.fm.writeFrequency(track, frequency);
  else engine.psg.writePeriod(track, frequency);
}

/** A held envelope writes nothing, so in most drivers a new volume waits for the next untied note. */
function updateVolume(engine: Engine, family: Family68k, track: Track, atEvent: boolean): void {
  const isShaped = engine.psg.hasEnvelope(track);
  const step = engine.psg.stepEnvelope(track, family.holdCommand);
  if (step === ENVELOPE_STOPS && !track.resting) cutPsg(engine, family, track);
  if (track.resting || (step === ENVELOPE_HOLDS && !(atEvent && family.holdCommand === null))) return;
  if (track.tied && track.fill !== 0 && track.fillTimer === 0 && !family.gentleFill) return;
  const level = (track.volume + (isShaped ? track.envelopeLevel : 0)) & 0xff;
  engine.psg.writeVolume(track, isShaped || family.limitsPlainVolume ? Math.min(level, PSG_SILENT) : level);
}
