import { PageClock } from '../../src/audio/page-clock.ts';
import { DEFAULT_CONSOLE } from '../../src/chips/console.ts';
import { Mixer } from '../../src/engine/mixer.ts';
import { playable } from '../../src/engine/player/messages.ts';
import { readReport } from '../../src/engine/report.ts';
import { analyse } from '../../src/engine/timeline/analyse.ts';
import { fileSetOf } from '../../src/files/file-set.ts';
import { arrange, Bridge, planPorts } from '../../src/midi/live/index.ts';
import { DEFAULT_ROUTING } from '../../src/midi/live/routing.ts';
import { SongWatch } from '../../src/midi/live/song-watch.ts';
import { openAlbum } from '../../src/songs/open.ts';
import { CLICK_SECONDS, clickTrack } from './clicks.ts';

const RATE = 48_000;
const BLOCK = 128;
/** A poor sound card's error, and the jitter of reading its clock. */
export const CLOCK_ERROR = 100e-6;
export const JITTER_MILLISECONDS = 1;

/** The page's clock, in seconds, when this audio time is heard. */
function truePageTime(audioSeconds: number): number {
  return 5 + audioSeconds * (1 + CLOCK_ERROR);
}

/** Plays the clicks through the real mixer and bridge. Gives each note's timestamp less its ideal time, in milliseconds. */
export function simulateDrift(seconds: number): number[] {
  const album = openAlbum({ file: clickTrack(), beside: fileSetOf([]), options: {} });
  const song = album.load(album.entries[0]);
  const timeline = analyse(song);
  const arrangement = arrange(song, timeline);
  const stamps: number[] = [];
  const bridge = new Bridge(new SongWatch(), (_, [status], time) => status >> 4 === 9 && stamps.push(time));
  const plans = planPorts({ ...DEFAULT_ROUTING, output: 'Synth' }, arrangement);
  bridge.setScene({ plans, arrangement, audible: 0xffff, portIds: new Map([['Synth', '']]), sysex: false }, 0);

  const clock = new PageClock();
  let first: number | undefined;
  const mixer: Mixer = new Mixer(DEFAULT_CONSOLE, RATE, (numbers) => {
    const now = truePageTime(mixer.time);
    clock.observe(mixer.time, 1000 * now + JITTER_MILLISECONDS * Math.sin((1e4 * mixer.time) ** 2));
    for (const event of readReport(numbers).events) {
      first ??= event.time;
      bridge.play([event], clock.toPageTime(event.time) / 1000);
    }
    bridge.run(now);
  });
  mixer.handle({ type: 'player', message: { type: 'lookAhead', seconds: bridge.lookAhead } });
  mixer.handle({ type: 'player', message: { type: 'load', song: playable(song, timeline) } });
  mixer.handle({ type: 'player', message: { type: 'play' } });
  const buffer = new Float32Array(BLOCK);
  for (let block = 0; block * BLOCK < seconds * RATE; block++) {
    mixer.time = (block * BLOCK) / RATE;
    mixer.process(buffer, buffer, buffer, buffer);
  }
  return stamps.map((time, index) => 1000 * (time - truePageTime((first ?? 0) + index * CLICK_SECONDS)));
}
