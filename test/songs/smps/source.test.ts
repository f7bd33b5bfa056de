import { describe, expect, it } from 'vitest';
import { format } from '../../../src/songs/smps/format.ts';
import { bytes } from '../../support/corpus.ts';
import { openSong, sourceOf, text, VOICE } from './songs.ts';

const VOICES = `Voices: ; Café
	smpsVcAlgorithm $04
	smpsVcFeedback $07
	smpsVcDetune 0, 0, 0, 0
	smpsVcCoarseFreq 4, 3, 2, 1
	smpsVcRateScale 0, 0, 0, 0
	smpsVcAttackRate $1C, $1D, $1E, $1F
	smpsVcAmpMod 0, 0, 0, 0
	smpsVcDecayRate1 8, 7, 6, 5
	smpsVcDecayRate2 1, 1, 1, 1
	smpsVcDecayLevel 2, 2, 2, 2
	smpsVcReleaseRate 15, 15, 15, 15
	smpsVcTotalLevel $03, $22, $01, $20 ; levels
`;
const tracks = (driver) => `	smpsHeaderStartSong ${driver}
	smpsHeaderVoice Voices
	smpsHeaderTempoSFX 1
	smpsHeaderChanSFX 1
	smpsHeaderSFXChannel cFM5, Track, smpsPitch01lo, 2*(1+2)
Track:	smpsSetvoice 0
Again
    if FixMusicAndSFXDataBugs
	dc.b nRst
    else
	dc.b nBb4, $0C, smpsNoAttack, (nMaxPSG-$F8)&$FF
    endif
	smpsAlterPitch -1
	smpsLoop 0, 3, Again
	smpsStop
`;
const SOURCE = tracks(1) + VOICES;
const utf16 = (string) => new Uint8Array(Buffer.from(`\ufeff${string}`, 'utf16le'));
const ENCODINGS = {
  'UTF-8': text,
  'Windows-1252 with CRLF': (string) => new Uint8Array(Buffer.from(string.replaceAll('\n', '\r\n'), 'latin1')),
  'UTF-16 with CR': (string) => utf16(string.replaceAll('\n', '\r')),
  'UTF-16BE': (string) => new Uint8Array(Buffer.from(utf16(string)).swap16()),
  'upper case': (string) => text(string.toUpperCase()),
};

describe('SMPS2ASM source', () => {
  it.each([
    [1, `00 18 01 01 80 05 00 0A F4 06 EF 00 BB 0C E7 CE E9 FF F7 00 03 FF F6 F2 ${VOICE}`],
    [3, `18 80 01 01 80 05 0A 80 F4 06 EF 00 BB 0C E7 CF FB FF F7 00 03 0C 80 F2 ${VOICE}`],
  ])('assembles for driver %i', (driver, wanted) => {
    expect(openSong(text(tracks(driver) + VOICES)).program.data).toEqual(bytes(wanted));
  });

  it("lays voices out in Sonic 2's order", () => {
    expect(openSong(text(tracks(2) + VOICES)).program.voices.subarray(21)).toEqual(bytes('20 22 81 83'));
  });

  it.each(Object.entries(ENCODINGS))('reads %s alike, and saves it with only the operand changed', (_name, encode) => {
    const album = format.open(sourceOf(encode(SOURCE)));
    const song = album.load(album.entries[0]);
    expect(song.program.data).toEqual(openSong(text(SOURCE)).program.data);
    const { voice } = song.voices[0];
    const edit = { ...voice, operators: voice.operators.with(3, { ...voice.operators[3], tl: 0x1a }) };
    expect(album.save(album.entries[0], new Map([[0, edit]]))).toEqual(
      encode(SOURCE.replace('Level $03', 'Level $1A')),
    );
  });

  it('saves a wholly different voice', () => {
    const album = format.open(sourceOf(text(SOURCE)));
    const operator = { dt: 5, mul: 9, tl: 40, rs: 2, ar: 11, am: 1, d1r: 30, d2r: 17, sl: 12, rr: 3, ssg: 0 };
    const edit = {
      ...album.load(album.entries[0]).voices[0].voice,
      algorithm: 1,
      feedback: 2,
      operators: Array(4).fill(operator),
    };
    expect(openSong(album.save(album.entries[0], new Map([[0, edit]]))).voices[0].voice).toEqual(edit);
  });

  it('finds a label in a file beside it', () => {
    const song = openSong(text(tracks(1)), 'sfx/One.asm', {}, [{ path: 'sfx/Two.asm', bytes: text(VOICES) }]);
    expect([song.program.voices, song.savable]).toEqual([bytes(VOICE), false]);
  });

  it.each([
    ['nBb4,', 'nH4,', 'line 11: nH4 is not defined'],
    ['$0C,', '$10C,', 'line 11: $10C does not fit in a byte'],
    ['0, 3, Again', '0, Again', 'line 14: smpsLoop takes 3 values, not 2'],
    ['smpsStop', 'smpsStopFM', 'line 15: the driver of Sonic the Hedgehog has no such flag'],
    ['smpsStop', 'smpsHalt', 'line 15: smpsHalt is not an SMPS2ASM command'],
    ['Again\n', 'Track\n', 'line 7: this label is already defined'],
    ['    endif', '', 'line 8: this "if" has no "endif"'],
    ['2*(1+2)', '2*(1+', 'line 5: "2*(1+" is not a value'],
  ])('gives the line when %s becomes %s', (right, wrong, message) => {
    expect(() => openSong(text(SOURCE.replace(right, () => wrong)))).toThrow(message);
  });

  it('leaves bare voice macros to the patch formats', () => {
    expect(format.recognises(sourceOf(text(`; from smpsHeaderVoice\n${VOICES}`)))).toBe(false);
  });
});
