import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { zipInTurn } from '../../src/ui/work/pack.ts';

it('zips files that share one buffer, taking each before the next is made', async () => {
  const buffer = new Uint8Array(3);
  function* files() {
    for (const number of [1, 2]) yield { path: `Größe - FM${number}.wav`, bytes: buffer.fill(number) };
  }
  expect(unzipSync(new Uint8Array(await zipInTurn(files()).arrayBuffer()))).toEqual({
    'Größe - FM1.wav': Uint8Array.of(1, 1, 1),
    'Größe - FM2.wav': Uint8Array.of(2, 2, 2),
  });
});

it('refuses more than 2 GiB in one sentence', () => {
  const huge = { path: 'a.wav', bytes: { length: 2 ** 31 + 1 } };
  expect(() => zipInTurn([huge])).toThrow('Together the files would be over the limit of 2048 MiB.');
});
