import { TICKS_PER_QUARTER } from '../../src/songs/v3/program.ts';
import { stepOf } from '../sounds.ts';

/**
 * A track is words between spaces, each a note or one V3 command:
 * `c#8.` a dotted eighth, `r4` a rest, `kick4` a drum, `~` a tie, `o4` `>` `<` the octave, `@id` a timbre or envelope,
 * `[ … | … ]3` a repeat with an exit for its last pass, and the words of `COMMANDS` with their numbers: `pan:16`.
 */
const COMMANDS: Readonly<Record<string, readonly number[]>> = {
  drums: [0xc6, 1],
  volume: [0xe1],
  softer: [0xe2],
  pan: [0xe3],
  vibrato: [0xe5],
  transpose: [0xe6],
  'vibrato-table': [0xe8],
  'vibrato-on': [0xe9, 1],
  '>': [0xeb],
  '<': [0xec],
  '~': [0xf1],
  gate: [0xf2],
  loop: [0xfe],
};
const Opcode = { Rest: 0x80, Note: 0x81, Timbre: 0xe0, Octave: 0xea, Repeat: 0xfb, Exit: 0xf8, Again: 0xf5, End: 0xff };
const DRUM_KEYS: Readonly<Record<string, number>> = { kick: 36, snare: 38, clap: 39, crash: 49, ride: 51, cowbell: 56 };
const NOTE = /^([a-z]+#?)(\d+)(\.?)$/;

function noteBytes([, name, fraction, dot]: RegExpExecArray): number[] {
  const length = ((4 * TICKS_PER_QUARTER) / Number(fraction)) * (dot ? 1.5 : 1);
  const key = DRUM_KEYS[name];
  if (key !== undefined) return [Opcode.Octave, Math.floor(key / 12) - 1, Opcode.Note + (key % 12), length];
  return [name === 'r' ? Opcode.Rest : Opcode.Note + stepOf(name), length];
}

/** `numberOf` gives a timbre's or envelope's number. A track with a `loop` goes back there at its end. */
export function compileTrack(text: string, numberOf: (id: string) => number): number[] {
  const words = text.trim().split(/\s+/);
  let depth = 0;
  const bytes = words.flatMap((word) => {
    if (word === '[') return [Opcode.Repeat + depth++];
    if (word === '|') return [Opcode.Exit + depth - 1];
    if (word.startsWith(']')) return [Opcode.Again + --depth, Number(word.slice(1))];
    if (word.startsWith('@')) return [Opcode.Timbre, numberOf(word.slice(1))];
    if (/^o\d$/.test(word)) return [Opcode.Octave, Number(word[1])];
    const note = NOTE.exec(word);
    const [name, ...numbers] = word.split(/[:,]/);
    return note ? noteBytes(note) : [...COMMANDS[name], ...numbers.map(Number)];
  });
  return [...bytes, Opcode.End, words.includes('loop') ? 1 : 0];
}
