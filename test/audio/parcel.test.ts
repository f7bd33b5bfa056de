import { expect, it } from 'vitest';
import { pack } from '../../src/audio/parcel.ts';

it('sends only the bytes in view, keeps what is shared, and leaves the original whole', () => {
  const rom = new Uint8Array(1 << 22).fill(7);
  const sample = { bytes: rom.subarray(100, 103), levels: Float32Array.of(0.5) };
  const song = { samples: new Map([[1, sample]]), again: [sample], twin: null };
  song.twin = song;
  const { message, transfer } = pack(song);
  expect(transfer[0].byteLength).toBe(16);
  const received = structuredClone(message, { transfer });
  expect([...received.again[0].bytes, ...received.again[0].levels]).toEqual([7, 7, 7, 0.5]);
  expect(received.samples.get(1)).toBe(received.again[0]);
  expect(received.twin).toBe(received);
  expect(sample.bytes).toHaveLength(3);
});
