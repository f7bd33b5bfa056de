// node examples/render.mjs SONG
// Says what is in a song, writes it as song.mid and its FM voices as song.opm, then plays one note on a bare chip.
import { readFileSync, writeFileSync } from 'node:fs';
import { analyse, DEFAULT_CONSOLE, exportSong, openSongFile, Resampler, SoundBoard, writePatches } from 'megabridge';

const path = process.argv[2];
const album = openSongFile({ path, bytes: readFileSync(path) });
const song = album.load(album.entries[0]);
console.log(`${song.title}: ${analyse(song).notes.length} notes`);

const [midi] = exportSong(song, { type: 'mid' });
writeFileSync('song.mid', midi.bytes);

const voices = song.voices.flatMap(({ voice }) => (voice.kind === 'fm' ? [voice] : []));
writeFileSync('song.opm', writePatches(voices, 'opm')[0].bytes);

const board = new SoundBoard(DEFAULT_CONSOLE);
for (const byte of [0x8e, 0x0f, 0x90]) board.writePsg(byte); // period 254, full level
const [left, right] = [new Float32Array(48_000), new Float32Array(48_000)];
new Resampler(board, 'ntsc', 48_000).render(left, right);
const cycles = left.filter((sample, at) => left[at - 1] < 0.02 && sample >= 0.02).length;
console.log(`A second of the PSG has ${cycles} cycles`);
