import { expect, it } from 'vitest';
import { performanceFile } from '../../src/midi/performance-file.ts';

/** The track's bytes after its tempo event. A tick is 1/1920 s, so 25 ms are 48 ticks. */
function eventBytes(played, milliseconds) {
  const messages = played.map(([time, ...bytes]) => ({ bytes: Uint8Array.from(bytes), milliseconds: time }));
  return [...performanceFile(messages, milliseconds).subarray(14 + 8 + 7)];
}

const END = [0xff, 0x2f, 0];

it('writes each channel message as it was played, and no system message', () => {
  const played = [
    [0x92, 60, 90],
    [0xa2, 60, 5],
    [0xb2, 1, 7],
    [0xc2, 9],
    [0xd2, 3],
    [0xe2, 1, 127],
    [0x82, 60, 64],
  ];
  const timed = played.map((bytes, index) => [25 * (index + 1), ...bytes]);
  expect(eventBytes([[0, 0xf8], ...timed], 200)).toEqual([...played.flatMap((bytes) => [48, ...bytes]), 48, ...END]);
});

it('ends the keys and both pedals that are still down', () => {
  const played = [
    [0x90, 60, 90],
    [0xb0, 64, 127],
    [0xb1, 66, 127],
    [0xb2, 64, 127],
    [0xb2, 64, 20],
  ];
  const bytes = eventBytes(
    played.map((each) => [0, ...each]),
    25,
  );
  expect(bytes.slice(4 * played.length)).toEqual([48, 0x80, 60, 0, 0, 0xb0, 64, 0, 0, 0xb1, 66, 0, 0, ...END]);
});
