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

const withTrack = (track) =>
  text(`${tracks(1).split('Track:')[0].replace('Voice Voices', 'VoiceNull')}Track:\n ${track}\n`);
const beside = (files) => Object.entries(files).map(([path, source]) => ({ path, bytes: text(source) }));
/** The bytes after the header. The track's own lines begin at line 7. */
const trackOf = (track, files = {}) => [
  ...openSong(withTrack(track), 'hack/sound/Song.asm', {}, beside(files)).program.data.subarray(10),
];

describe('rept', () => {
  it('repeats, nests, and sees symbols and conditions anew in each pass', () => {
    const track = `step = 0
Riff: rept 1+1
step set step+1
rept step
      dc.b step
endm
    if step=2
      dc.b $80
    endif
  ENDR
  rept 0
    dc.b Nowhere
  endr
  smpsJump Riff`;
    expect(trackOf(track)).toEqual([1, 2, 2, 0x80, 0xf6, 0xff, 0xfa]);
  });

  it('passes over a macro in a branch that is not taken', () => {
    expect(trackOf('if 0\nOwn macro\n endm\n else\n dc.b 1\n endif')).toEqual([1]);
  });

  it.each([
    ['rept 2\n dc.b 1', 'line 7: this "rept" has no "endr"'],
    ['endr', 'line 7: this "endr" has no "rept"'],
    ['rept 2\n if 1\n endr\n endif', 'line 9: this "endr" has no "rept"'],
    ['rept Later\n endr\nLater = 2', 'line 7: Later is not defined'],
    ['rept 2\nInner:\n endr', 'line 8: this label is already defined'],
    ['rept 99999\n dc.b 1\n endr', 'line 8: the song grows beyond 32 KiB'],
    ['rept 1/0\n rept 99999\n endr\n endr', /^line \d+: written out in full, the source passes the limit of 1 MiB/],
  ])('refuses %j', (track, message) => expect(() => trackOf(track)).toThrow(message));
});

describe('include', () => {
  it('finds a path from the including file or from the root of the project, in any case and with either slash', () => {
    const files = {
      'hack/sound/parts/riff.asm': ' dc.b 1\n include end.inc',
      'hack/sound/parts/end.inc': 'End: dc.b 2',
      'hack/sound/end.inc': ' dc.b 3',
    };
    expect(trackOf('include "Sound\\Parts\\Riff.asm"\n include \'end.inc\'\n dc.b End', files)).toEqual([1, 2, 3, 11]);
  });

  it('needs no file for the macros themselves, or in a branch that is not taken', () => {
    expect(trackOf('include "sound/_smps2asm_inc.asm"\n if 0\n include gone.asm\n endif\n dc.b 1')).toEqual([1]);
  });

  it('plays included voices, and does not offer to save them', () => {
    const song = openSong(text(`${tracks(1)} include "bank.asm"`), 'Song.asm', {}, beside({ 'bank.asm': VOICES }));
    expect([song.program.voices, song.savable]).toEqual([bytes(VOICE), false]);
  });

  const manyFiles = Array.from({ length: 65 }, (_, folder) => ` include ${folder}/b.asm\n`).join('');
  it.each([
    ['a missing file', {}, 'line 7: the included file "a.asm" did not come with the song'],
    ['a fault in the file', { 'a.asm': '\n dc.b nH4' }, 'line 2 of a.asm: nH4 is not defined'],
    [
      'a file that includes itself',
      { 'a.asm': ' include a.asm' },
      'line 1 of a.asm: files include each other more than 8 deep',
    ],
    ['a large file', { 'a.asm': ';'.repeat(2 ** 20 + 1) }, 'line 7: what the song includes passes the limit'],
    [
      'many files',
      { 'a.asm': manyFiles, 'b.asm': '' },
      'line 64 of a.asm: what the song includes passes the limit of 64 files',
    ],
  ])('refuses %s', (_name, files, message) => expect(() => trackOf('include "a.asm"', files)).toThrow(message));
});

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

  it('takes its kind from its first header', () => {
    const source = `${SOURCE.replace('\tsmpsHeaderTempoSFX 1\n', ' smpsHeaderChan 0, 1\n smpsHeaderTempo 1, 0\n smpsHeaderPSG Track, 0, 0, 0, 0\n')}`;
    expect(openSong(text(source)).kind).toBe('music');
  });

  it('gives operators the precedence of the AS assembler', () => {
    expect(trackOf('dc.b 2+3*4, 10-4-3, 2*3&1, 1<<2+1, 7#4=3, -2*-3, 1+1=2&&0')).toEqual([14, 3, 2, 5, 1, 6, 0]);
  });

  it('leaves bare voice macros to the patch formats', () => {
    expect(format.recognises(sourceOf(text(`; from smpsHeaderVoice\n${VOICES}`)))).toBe(false);
  });
});
