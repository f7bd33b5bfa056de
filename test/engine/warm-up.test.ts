import { expect, it } from 'vitest';
import { DEFAULT_CONSOLE } from '../../src/chips/console.ts';
import { Player } from '../../src/engine/player/player.ts';
import { warmUpSongs } from '../../src/engine/warm-up/songs.ts';
import { EventKind } from '../../src/songs/events.ts';
import { peak } from '../support/signal.ts';
import { testVoice } from '../support/tunes.ts';

it('has a song for each driver, which reaches FM, PSG and samples', () => {
  const channels = warmUpSongs(testVoice()).map((song) => {
    const struck = new Set();
    const player = new Player(DEFAULT_CONSOLE, {
      push: (_time, kind, channel) => kind === EventKind.NoteOn && struck.add(channel),
    });
    player.handle({ type: 'load', song });
    player.handle({ type: 'play' });
    const sound = new Float32Array(4096);
    player.render(sound, sound, 0, sound.length);
    expect(peak(sound)).toBeGreaterThan(0.01);
    return [song.program.driver, ...[...struck].sort((a, b) => a - b)];
  });
  expect(channels).toEqual([
    ['echo', 0, 6, 9, 10],
    ['smps', 0, 6, 9, 10],
    ['smps', 0, 6, 9, 10],
    ['v3', 0, 6, 9, 10, 12],
    ['vgm', 0, 6, 10],
    ['score', 0, 1, 2, 3],
  ]);
});
