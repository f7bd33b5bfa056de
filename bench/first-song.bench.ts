// What the first song of a visit costs the audio thread, in real Chromium. A task longer than a block can glitch the keys.
import { files as echoFiles } from '../demos/echo/index.ts';
import { files as smpsFiles } from '../demos/smps/index.ts';
import { files as v3Files } from '../demos/v3/index.ts';
import type { NamedFile } from '../src/files/file-set.ts';
import { writeVgm } from '../src/songs/vgm/write.ts';
import type { Session } from '../test/browser/session.ts';
import { percentile } from './measure.ts';
import { withSite } from './site.ts';
import { denseMidiFile, everyKindOfSong } from './songs.ts';
import { type AudioTask, longestCpu, traceAudio } from './timing/audio-trace.ts';

const VISITS = 3;
/** For the page to finish what it does after a start, and then for the song. */
const SETTLE_MILLISECONDS = 1000;
const PLAY_MILLISECONDS = 1500;

const DROPS: Readonly<Record<string, NamedFile[]>> = {
  SMPS: smpsFiles(),
  Echo: echoFiles(),
  V3: v3Files(),
  VGM: [{ path: 'log.vgm', bytes: writeVgm(everyKindOfSong()[0].song, {}) }],
  MIDI: [denseMidiFile()],
};

/** Opens the files in a new copy of the page, which has compiled nothing yet, and closes that copy. */
async function firstSong(visit: Session, files: readonly NamedFile[]): Promise<AudioTask[]> {
  await visit.startAudio();
  await visit.page.waitForTimeout(SETTLE_MILLISECONDS);
  const [tasks] = await traceAudio(visit.page, async () => {
    await visit.open(...files);
    await visit.slider('Position').waitFor();
    await visit.page.waitForTimeout(PLAY_MILLISECONDS);
  });
  if ((await visit.peak(0.3)) === 0) throw new Error('The song did not sound.');
  await visit.page.context().close();
  return tasks;
}

function printRow(name: string, cells: readonly string[]): void {
  console.log(`  ${name.padEnd(8)}${cells.map((cell) => cell.padStart(18)).join('')}`);
}

await withSite(async ({ open }) => {
  console.log(`CPU ms of the audio thread, median of ${VISITS} visits (a block lasts 2.7 ms at 48 kHz, 2.9 at 44.1)`);
  printRow('', ['longest message', 'longest block']);
  for (const [name, files] of Object.entries(DROPS)) {
    const visits: AudioTask[][] = [];
    while (visits.length < VISITS) visits.push(await firstSong(await open(), files));
    const longest = (kind: AudioTask['kind']): string => {
      const each = visits.map((tasks) => longestCpu(tasks.filter((task) => task.kind === kind)));
      return percentile(each, 0.5).toFixed(1);
    };
    printRow(name, [longest('message'), longest('block')]);
  }
});
