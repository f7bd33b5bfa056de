// Sends the song and the editor's voice to the MIDI ports, by telling the bridge of every change that concerns it.
import { computed, signal } from '@lit-labs/signals';
import type { Bridge, PortLoad } from '../../../midi/live/bridge.ts';
import type { PortPlan } from '../../../midi/live/plan.ts';
import { channelRoute, type Destination, portsInUse } from '../../../midi/live/routing.ts';
import { SongWatch } from '../../../midi/live/song-watch.ts';
import { EventKind, type TimedEvent } from '../../../songs/events.ts';
import { ALL_CHANNELS } from '../../../songs/song.ts';
import type { Voice } from '../../../voices/voice.ts';
import { editor } from '../voices/editor.ts';
import './clock.ts';
import { notify } from '../notices.ts';
import { playback } from '../songs/playback.ts';
import { sound } from '../sound.ts';
import { watch } from '../watch.ts';
import { portList, ports } from './ports.ts';
import { outputIds, routing } from './routing.ts';

/** The timer only empties queues while no report comes. What is sent carries its own time. */
const DRAIN_MILLISECONDS = 15;
const LOAD_MILLISECONDS = 250;

/** The profiles and the scheduler, which a page that uses no port never fetches. */
export const profiles = signal<typeof import('../../../midi/live/index.ts') | null>(null);
export const loads = signal<ReadonlyMap<string, PortLoad>>(new Map());

const programs = computed(() => routing.get().programs);

export const arrangement = computed(() => {
  const [song, timeline] = [playback.song.get(), playback.timeline.get()];
  return (song && timeline && profiles.get()?.arrange(song, timeline, playback.voices.get(), programs.get())) ?? null;
});

export const plans = computed(
  (): readonly PortPlan[] => profiles.get()?.planPorts(routing.get(), arrangement.get()) ?? [],
);

const songWatch = new SongWatch();
/** The events of a moment that has not all arrived. */
const unplayed: TimedEvent[] = [];
let bridge: Bridge | null = null;
let drainTimer: ReturnType<typeof setTimeout> | undefined;
let loadTimer: ReturnType<typeof setTimeout> | undefined;
let hasAskedForSysex = false;

function now(): number {
  return performance.now() / 1000;
}

/** The port that a song channel goes to, if any. */
export function planOf(channel: number): PortPlan | undefined {
  return plans.get().find(({ routes }) => routes.has(channel));
}

/** A channel that no port takes sounds here, whatever was asked. */
export function destinationOf(channel: number): Destination {
  return planOf(channel) ? (channelRoute(routing.get(), channel).destination ?? 'both') : 'here';
}

export async function loadProfiles(): Promise<void> {
  try {
    const module = await import('../../../midi/live/index.ts');
    bridge ??= new module.Bridge(songWatch, (id, message, time) =>
      ports.send(id, Uint8Array.from(message), time * 1000),
    );
    profiles.set(module);
  } catch {
    notify({ tone: 'problem', text: 'The synth profiles could not be loaded; check the connection and reload.' });
  }
}

export async function allowSysex(): Promise<void> {
  hasAskedForSysex = true;
  if (await ports.allowSysex()) return;
  notify({
    tone: 'problem',
    text: 'This synth takes its voices as SysEx, which was refused; allow it in this site’s settings.',
  });
}

function showLoads(): void {
  const next = bridge?.loads(now()) ?? new Map<string, PortLoad>();
  if (JSON.stringify([...next]) !== JSON.stringify([...loads.get()])) loads.set(next);
  const isBusy = [...next.values()].some(({ bytes }) => bytes > 0);
  loadTimer = isBusy ? setTimeout(showLoads, LOAD_MILLISECONDS) : undefined;
}

/** Acts on the bridge, if it is loaded, and sends what is then due. */
function withBridge(act?: (bridge: Bridge, now: number) => void): void {
  if (!bridge) return;
  const time = now();
  act?.(bridge, time);
  bridge.run(time);
  clearTimeout(drainTimer);
  if (!bridge.isIdle) drainTimer = setTimeout(() => withBridge(), DRAIN_MILLISECONDS);
}

export function sendEditorVoice(portName: string): void {
  const voice = editor.sounding.get();
  if (voice.kind === 'fm') withBridge((bridge, time) => bridge.sendVoice(portName, voice, time));
}

export function sendTestNote(portName: string): void {
  withBridge((bridge, time) => bridge.testNote(portName, time));
}

function followEditor(voice: Voice): void {
  if (voice.kind === 'fm') withBridge((bridge, time) => bridge.followEditor(voice, time));
}

function playEvents(events: readonly TimedEvent[]): void {
  for (let first = 0, end = 0; first < events.length; first = end) {
    while (end < events.length && events[end].time === events[first].time) end++;
    const moment = events.slice(first, end);
    const time = sound.toPageTime(events[first].time) / 1000;
    for (const event of moment) songWatch.follow(event, time);
    bridge?.play(moment, time);
    const hasStopped = playback.status.get() === 'stopped' && moment.some(({ kind }) => kind === EventKind.Halt);
    if (hasStopped) bridge?.preload(time);
  }
}

sound.reports.add(({ events, hasMore }) => {
  unplayed.push(...events);
  if (hasMore) return;
  playEvents(unplayed.splice(0));
  withBridge();
});
sound.panicked.add(() => {
  songWatch.isPlaying = false;
  unplayed.length = 0;
  withBridge((bridge, time) => bridge.panic(time));
});
ports.sent.add(() => {
  if (loadTimer === undefined) loadTimer = setTimeout(showLoads, LOAD_MILLISECONDS);
});
editor.opened.add(followEditor);
editor.edited.add(followEditor);
addEventListener('pagehide', () => {
  bridge?.close(now());
  playback.pause();
});

watch(
  () => portsInUse(routing.get()).length > 0,
  (isNeeded) => isNeeded && loadProfiles(),
);

watch(
  () => plans.get().some(({ device, settings }) => device.needsSysex && outputIds.get().has(settings.name)),
  (isNeeded) => isNeeded && !hasAskedForSysex && allowSysex(),
);

watch(
  () => ({
    plans: plans.get(),
    arrangement: arrangement.get(),
    audible: playback.audible.get(),
    portIds: outputIds.get(),
    sysex: portList.get().sysex,
    followsClock: routing.get().clockSource !== null,
  }),
  (scene) =>
    withBridge((bridge, time) => {
      bridge.setScene(scene, time);
      playback.setLookAhead(bridge.lookAhead, scene.followsClock ? 0 : bridge.preRoll);
    }),
);

// A channel whose port is unplugged comes back here, so that the song goes on whole.
watch(
  () =>
    (playback.song.get()?.channels ?? [])
      .filter(({ id }) => destinationOf(id) === 'port' && outputIds.get().has(planOf(id)?.settings.name ?? ''))
      .reduce((mask, { id }) => mask & ~(1 << id), ALL_CHANNELS),
  (mask) => playback.setLocalChannels(mask),
);
