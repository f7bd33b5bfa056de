import { bytes } from '../../support/corpus.ts';

const u16 = (value) => [(value >> 8) & 0xff, value & 0xff];
const u32 = (value) => [...u16(value >> 16), ...u16(value)];

/** A sequence bank. Each song is its events in hex, or `{ events, tempos, tempoLoop, resolution }`. */
export function sequenceBytes(...songs) {
  const bodies = songs.map((song) => {
    const { events = song, tempos = [[480, 500000]], tempoLoop = 0, resolution = 480 } = song;
    const header = [resolution, tempos.length, 8 + 8 * tempos.length, tempoLoop].flatMap(u16);
    return [...header, ...tempos.flat().flatMap(u32), ...bytes(events)];
  });
  const offsets = bodies.map((_, index) => 2 + 4 * songs.length + bodies.slice(0, index).flat().length);
  return Uint8Array.from([...u16(songs.length), ...offsets.flatMap(u32), ...bodies.flat()]);
}

/** One cycle in 32 samples of 16 bits, at half of full scale. */
export const SINE = Array.from({ length: 32 }, (_, at) =>
  u16(Math.round(16384 * Math.sin((at * Math.PI) / 16))),
).flat();

/** By default a layer loops the whole of `SINE` at full level, and its velocity curve is a straight line. */
function layerBytes(layer, samplesAt) {
  const { keys = [0, 127], offset = samplesAt, flags = 0x20_0000, loopStart = 0, length = 32, rates = 0x1f } = layer;
  const {
    release = 0x3c1f,
    level = 0,
    fm = 0,
    lfo = 0,
    waits = 0,
    send = 0,
    output = 0xe0,
    base = 60,
    fine = 0,
  } = layer;
  const chip = [...u32(flags | offset), ...[loopStart, length, rates, release].flatMap(u16), waits << 7, level];
  return [...keys, ...chip, ...u16(fm), 0, 0, ...u16(lfo), 0, send, output, base, fine & 0xff, 0, 0, 0, 0, 0];
}

/** A tone bank. Each voice is its layers, or `{ layers, range, bias }`. `size` pads the samples out. */
export function toneBytes(voices, { samples = SINE, curve = '0A 7F 7F 08 7F 7F 08 7F 7F 08', size = 0 } = {}) {
  const mixers = 8 + 2 * voices.length;
  const starts = [mixers + 42];
  for (const voice of voices) starts.push(starts.at(-1) + 4 + 32 * (voice.layers ?? voice).length);
  const samplesAt = starts.pop();
  const bodies = voices.flatMap((voice) => {
    const { layers = voice, range = 2, bias = 0 } = voice;
    return [
      range,
      0,
      (layers.length - 1) & 0xff,
      bias & 0xff,
      ...layers.flatMap((layer) => layerBytes(layer, samplesAt)),
    ];
  });
  const tables = [...new Array(18).fill(0), ...bytes(curve), ...new Array(14).fill(0)];
  const bank = [
    ...[mixers, mixers + 18, mixers + 28, mixers + 38, ...starts].flatMap(u16),
    ...tables,
    ...bodies,
    ...samples,
  ];
  const padded = new Uint8Array(Math.max(size, bank.length));
  padded.set(bank);
  return padded;
}

/** Each area is `[type and number, address, size]`. */
export const mapBytes = (...areas) =>
  Uint8Array.from([
    ...areas.flatMap(([id, address, size]) => [...u32((id << 24) | address), ...u32(size)]),
    0xff,
    0xff,
  ]);
