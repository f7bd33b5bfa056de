// What buttons, shortcuts and learnt knobs do to the open song.
import type { Item } from '../../../jobs/collection.ts';
import type { HostControl } from '../../../songs/driver.ts';
import { CHANNEL_COUNT } from '../../../songs/song.ts';
import { addTrigger, learnables } from '../learnable.ts';
import { reportError } from '../notices.ts';
import { addShortcut } from '../shortcuts.ts';
import { playback } from './playback.ts';
import { isSameItem, openSong, playlist, source } from './song.ts';

export const SPEED_PERCENT = { min: 50, max: 200 };
export const MOST_SEMITONES = 24;
export const SKIP_SECONDS = 5;
const MOST_LEARNT_ITEMS = 256;

export interface GameControl {
  readonly name: HostControl;
  readonly label: string;
  readonly kind: 'act' | 'switch' | 'volume' | 'transpose';
}

/** What a game can ask of its sound driver, as a sound test offers it. */
export const GAME_CONTROLS: readonly GameControl[] = [
  { name: 'fadeOut', label: 'Fade out', kind: 'act' },
  { name: 'fadeIn', label: 'Fade in', kind: 'act' },
  { name: 'pause', label: 'Game pause', kind: 'switch' },
  { name: 'speedUp', label: 'Speed shoes', kind: 'switch' },
  { name: 'volume', label: 'Music level', kind: 'volume' },
  { name: 'transpose', label: 'Music key', kind: 'transpose' },
  { name: 'effectVolume', label: 'Effect level', kind: 'volume' },
  { name: 'effectTranspose', label: 'Effect key', kind: 'transpose' },
];

export function controlValue(name: HostControl): number {
  return playback.controls.get().get(name) ?? 0;
}

export function pressControl({ name, kind }: GameControl): void {
  playback.control(name, kind === 'switch' ? 1 - controlValue(name) : 0);
}

export function playItem(item: Item | undefined): void {
  const from = source.get();
  if (from && item) openSong(from.collection, item).then((isOpen) => isOpen && playback.play(), reportError);
}

export function itemLearnId(index: number): string | undefined {
  return index < MOST_LEARNT_ITEMS ? `song.item.${index}` : undefined;
}

export function isOpenItem(item: Item): boolean {
  return isSameItem(item, source.get()?.item);
}

export function toggleChannel(what: 'mute' | 'solo', channel: number): void {
  const bit = 1 << channel;
  playback.setMutes(
    playback.muted.get() ^ (what === 'mute' ? bit : 0),
    playback.soloed.get() ^ (what === 'solo' ? bit : 0),
  );
}

function stepPlaylist(by: number): void {
  playItem(playlist.get()[playlist.get().findIndex(isOpenItem) + by]);
}

function togglePlaying(): void {
  if (playback.status.get() === 'playing') playback.pause();
  else playback.play();
}

addTrigger('song.play', 'Play the song', () => playback.play());
addTrigger('song.pause', 'Pause the song', () => playback.pause());
addTrigger('song.stop', 'Stop the song', () => playback.stop());
addTrigger('song.loop', 'Loop the song', () => playback.setLoops(!playback.loops.get()));
learnables.set('song.speed', {
  label: 'Song speed',
  ...SPEED_PERCENT,
  get: () => Math.round(100 * playback.speed.get()),
  set: (percent) => playback.setSpeed(percent / 100),
});
learnables.set('song.transpose', {
  label: 'Song transposition',
  min: -MOST_SEMITONES,
  max: MOST_SEMITONES,
  get: () => playback.transpose.get(),
  set: (semitones) => playback.setTranspose(semitones),
});
for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
  addTrigger(`song.mute.${channel}`, `Mute song channel ${channel + 1}`, () => toggleChannel('mute', channel));
  addTrigger(`song.solo.${channel}`, `Solo song channel ${channel + 1}`, () => toggleChannel('solo', channel));
}
for (let index = 0; index < MOST_LEARNT_ITEMS; index++) {
  addTrigger(`song.item.${index}`, `Playlist song ${index + 1}`, () => playItem(playlist.get()[index]));
}
for (const control of GAME_CONTROLS) {
  const { name, label, kind } = control;
  const id = `song.control.${name}`;
  // A knob turned up is louder, which is less attenuation.
  if (kind === 'volume')
    learnables.set(id, {
      label,
      min: 0,
      max: 127,
      get: () => 127 - controlValue(name),
      set: (level) => playback.control(name, 127 - level),
    });
  else if (kind === 'transpose')
    learnables.set(id, {
      label,
      min: -MOST_SEMITONES,
      max: MOST_SEMITONES,
      get: () => controlValue(name),
      set: (semitones) => playback.control(name, semitones),
    });
  else addTrigger(id, label, () => pressControl(control));
}

addShortcut('Song', { keys: 'Space', does: 'Play or pause the song', run: togglePlaying });
addShortcut('Song', { keys: 'Shift+Space', does: 'Stop the song', run: () => playback.stop() });
addShortcut('Song', {
  keys: 'Shift+ArrowLeft',
  does: 'Go back five seconds',
  run: () => playback.seek(playback.seconds() - SKIP_SECONDS),
});
addShortcut('Song', {
  keys: 'Shift+ArrowRight',
  does: 'Go on five seconds',
  run: () => playback.seek(playback.seconds() + SKIP_SECONDS),
});
addShortcut('Song', { keys: 'Shift+PageUp', does: 'Previous song of the playlist', run: () => stepPlaylist(-1) });
addShortcut('Song', { keys: 'Shift+PageDown', does: 'Next song of the playlist', run: () => stepPlaylist(1) });
