import { chipRate } from '../../../src/chips/console.ts';
import { Instrument } from '../../../src/engine/instrument/instrument.ts';
import { STATUS_SIZE } from '../../../src/engine/instrument/messages.ts';
import { DEFAULT_SETTINGS } from '../../../src/engine/instrument/settings.ts';
import { readStatus } from '../../../src/engine/instrument/status.ts';
import { renderSource, strongestFrequency } from '../../support/signal.ts';

const OFF = { dt: 0, mul: 1, tl: 127, rs: 0, ar: 31, am: 0, d1r: 0, d2r: 0, sl: 0, rr: 15, ssg: 0 };

/** A steady sine from OP4, which OP3 can modulate. */
export function sine(carrier = {}, channel = {}, modulator = {}) {
  const operators = [OFF, OFF, { ...OFF, ...modulator }, { ...OFF, tl: 0, ...carrier }];
  return {
    kind: 'fm',
    name: 'Sine',
    algorithm: 0,
    feedback: 0,
    ams: 0,
    fms: 0,
    lfo: null,
    transpose: 0,
    operators,
    ...channel,
  };
}

export const square = (changes = {}) => ({
  kind: 'psg',
  name: 'Square',
  noise: null,
  steps: [{ attenuation: 0, shift: 0 }],
  loop: 0,
  ...changes,
});

/** A sine of 1 kHz at full scale. */
export function beep(seconds) {
  const bytes = Uint8Array.from({ length: 16_000 * seconds }, (_, at) => 128.5 + 127 * Math.sin((at * Math.PI) / 8));
  return { kind: 'pcm', name: 'Beep', bytes, rate: 16_000, drumKey: null };
}

export const kit = (...drums) => ({
  kind: 'kit',
  name: 'Kit',
  drums: drums.map((drum) => ({ pitch: 69, attenuation: 0, pan: 64, group: 0, ...drum })),
});

export function usesOf(instrument) {
  const status = new Int32Array(STATUS_SIZE);
  instrument.writeStatus(status);
  return readStatus(status);
}

/** An instrument on the cleaner chip with no filter, with `voice` on part 0. A note's ID is its key. */
export function rig(voice = sine(), { mode = 'extended', region = 'ntsc', chip = 'ym3438', ...settings } = {}) {
  const instrument = new Instrument({ chip, region, lowPass: false });
  const rate = chipRate(region);
  const send = (type, fields = {}) => instrument.handle({ type, part: 0, ...fields });
  const stereo = (seconds) => renderSource(instrument, Math.round(seconds * rate));
  const played = {
    instrument,
    rate,
    send,
    stereo,
    render: (seconds) => stereo(seconds).left,
    hertz: (seconds = 0.1) => strongestFrequency(stereo(seconds).left, rate),
    voice: (next, edit = false, part = 0) => send('voice', { voice: next, edit, part }),
    set: (changes, edit = true, part = 0) =>
      send('settings', { settings: { ...DEFAULT_SETTINGS, ...changes }, edit, part }),
    on: (key, velocity = 127, part = 0) => send('noteOn', { id: key, key, velocity, part }),
    off: (key, part = 0) => send('noteOff', { id: key, key, part }),
    control: (controller, value) => send('control', { controller, value }),
    uses: () => usesOf(instrument),
    keys: (phase) =>
      usesOf(instrument)
        .filter((use) => phase === undefined || use.phase === phase)
        .map(({ key }) => key)
        .sort((a, b) => a - b),
  };
  send('mode', { mode });
  played.voice(voice);
  played.set(settings);
  return played;
}

export const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);
