import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/files/input-error.ts';
import { parseVoiceText, printVoiceText } from '../../src/voices/voice-text.ts';
import { BARE_PROBE, PROBE, PROBE_EIF, PROBE_SMPS, RUNS } from './examples.ts';

const spelled = (spell, separator) => PROBE_SMPS.diagram.split(' ').map(spell).join(separator);

test.each([
  PROBE_SMPS.diagram,
  spelled((byte) => byte.toLowerCase(), ''),
  `Voice0:\r\n\tdc.b ${spelled((byte) => `$${byte}`, ',')} ; 25 bytes`,
  `\tdb ${spelled((byte) => `0${byte}h`, '\n\tdb ')}`,
  `{ ${spelled((byte) => `0x${byte}`, ', ')} } // C`,
  `dc.b ${spelled((byte) => Number(`0x${byte}`), ', ')}`,
  `dc.b 44, ${spelled((byte) => `$${byte.replace(/^0/, '')}`, ', ').slice(5)}`,
  `;\tVoice $01\n;\t${spelled((byte) => `$${byte}`, ', ')}`,
])('reads %j', (text) => expect(parseVoiceText(text)).toEqual({ voice: BARE_PROBE, style: 'smps' }));

test('prints each style, and reads it back', () => {
  expect(printVoiceText(PROBE, 'smps', 'register')).toBe(PROBE_SMPS.register);
  expect(printVoiceText(PROBE, 'eif')).toBe(PROBE_EIF);
  expect(parseVoiceText(PROBE_SMPS.register, 'register').voice).toEqual(BARE_PROBE);
  expect(parseVoiceText(PROBE_EIF)).toMatchObject({ style: 'eif', voice: { operators: PROBE.operators } });
  expect(parseVoiceText(printVoiceText(PROBE, 'smps2asm')).voice).toEqual({ ...BARE_PROBE, name: 'Probe' });
});

test('says why text is not a voice', () => {
  expect(() => parseVoiceText('20 36')).toThrow('A voice is 25 bytes (SMPS) or 29 (EIF), but the text has 2.');
  expect(() => parseVoiceText('20 hello')).toThrow('"hello" is not a byte in hex.');
  expect(() => parseVoiceText('smpsVcAlgorithm 1')).toThrow('The SMPS2ASM text is not a whole voice');
});

test('any splice ends in a voice or a sentence', () => {
  const texts = ['smps', 'eif', 'smps2asm'].map((style) => printVoiceText(PROBE, style));
  const property = fc.property(
    fc.constantFrom(...texts),
    fc.nat(700),
    fc.nat(9),
    fc.string(),
    (text, at, cut, insert) => {
      try {
        parseVoiceText(text.slice(0, at % text.length) + insert + text.slice((at % text.length) + cut));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    },
  );
  fc.assert(property, { seed: 4, numRuns: 5 * RUNS });
});
