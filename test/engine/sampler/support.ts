import { chipRate } from '../../../src/chips/console.ts';
import { Sampler } from '../../../src/engine/sampler/sampler.ts';
import { fileSetOf } from '../../../src/files/file-set.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { readBank } from '../../../src/songs/score/banks.ts';
import { toneBytes } from '../../songs/saturn/files.ts';
import { SINE, swdlBytes } from '../../songs/smdl/files.ts';
import { renderSource } from '../../support/signal.ts';

export const RATE = chipRate('ntsc');

const firstVoice = (bytes) => readBank({ path: 'bank', bytes }, fileSetOf([]))[0].voice;

/** A DS program on a sine of 32 samples a cycle, unless `samples` says otherwise. */
export const dsVoice = (splits = [{}], { samples = [SINE], groups = [], ...program } = {}) =>
  firstVoice(swdlBytes({ samples, groups, programs: { 0: { splits, ...program } } }));

export const saturnVoice = (layer = {}, voice = {}) => firstVoice(toneBytes([{ layers: [layer], ...voice }]));

/** A sampler with a voice on channel 0, and short ways to play it. */
export function play(voice, region = 'ntsc') {
  const sampler = new Sampler(region);
  sampler.setVoice(0, voice);
  const player = {
    sampler,
    send(kind, a, b = 0) {
      sampler.emit(kind, 0, a, b);
      return player;
    },
    on: (key = 60, velocity = 127) => player.send(EventKind.NoteOn, key, velocity),
    off: (key = 60) => player.send(EventKind.NoteOff, key),
    both: (seconds, block) => renderSource(sampler, Math.round(seconds * RATE), block),
    left: (seconds, block) => player.both(seconds, block).left,
  };
  return player;
}

/** A few milliseconds around a time. */
export const around = (samples, seconds, width = 0.004) =>
  samples.subarray(Math.round((seconds - width / 2) * RATE), Math.round((seconds + width / 2) * RATE));
