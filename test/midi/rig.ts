import { analyse } from '../../src/engine/timeline/analyse.ts';
import { runPass } from '../../src/engine/timeline/pass.ts';
import { arrange, Bridge, planPorts } from '../../src/midi/live/index.ts';
import { DEFAULT_ROUTING, portSettings } from '../../src/midi/live/routing.ts';
import { SongWatch } from '../../src/midi/live/song-watch.ts';
import { EventKind } from '../../src/songs/events.ts';

/** When the song's first frame is heard. */
export const START = 2;

export function prepare(song, extent = {}) {
  const steps = [];
  runPass(song, extent, new Map(), (step) => steps.push(step));
  return { steps, arrangement: arrange(song, analyse(song)) };
}

export const port = (name, change) => ({ ...portSettings(DEFAULT_ROUTING, name), ...change });

/** A bridge with a made-up clock, fed as the page feeds it: each step a look-ahead before it is heard. */
export class Rig {
  now = 0;
  log = [];
  watch = new SongWatch();
  bridge = new Bridge(this.watch, (id, bytes, time) => {
    if (this.scene.plugged.includes(id)) this.log.push({ id, bytes, time: Math.max(time, this.now), sentAt: this.now });
  });
  scene = { routing: { ...DEFAULT_ROUTING, output: 'A' }, plugged: ['A', 'B'], audible: 0xffff, sysex: true };
  #next = 0;

  constructor({ steps, arrangement }, settings = {}, routing = {}) {
    Object.assign(this, { steps, arrangement });
    this.route({ ports: [port('A', settings)], ...routing });
    this.wait(START - 0.2);
  }

  route(change) {
    this.set({ routing: { ...this.scene.routing, ...change } });
  }

  set(change) {
    const { routing, plugged, audible, sysex } = Object.assign(this.scene, change);
    const { arrangement } = this;
    const portIds = new Map(plugged.map((name) => [name, name]));
    this.bridge.setScene({ plans: planPorts(routing, arrangement), arrangement, audible, portIds, sysex }, this.now);
  }

  emit(events, time) {
    for (const event of events) this.watch.follow(event, time);
    this.bridge.play(events, time);
  }

  signal(kind, a, time) {
    this.emit([{ kind, channel: 0, a, b: 0 }], time);
  }

  wait(seconds = 2) {
    for (const end = this.now + seconds; this.now < end; this.now += 0.01) this.bridge.run(this.now);
    return this;
  }

  /** Plays on until the song's events before `seconds` have been given. */
  playTo(seconds = Infinity) {
    if (this.#next === 0) this.signal(EventKind.Play, 0, START);
    for (; this.steps[this.#next]?.seconds < seconds; this.#next++) {
      const time = START + this.steps[this.#next].seconds;
      this.wait(time - this.bridge.lookAhead - this.now - 0.01);
      this.emit(this.steps[this.#next].events, time);
      this.bridge.run(this.now);
    }
    return this;
  }

  halt() {
    this.signal(EventKind.Halt, 0, this.watch.time + 0.01);
    return this.wait();
  }

  /** In the order in which they leave the port. */
  sent(id = 'A') {
    return this.log.filter((message) => message.id === id).sort((a, b) => a.time - b.time);
  }

  messages(id = 'A') {
    return this.sent(id).map(({ bytes }) => bytes);
  }

  noteOns(channel, id = 'A') {
    return this.sent(id).filter(({ bytes }) => bytes[0] === 0x90 + channel);
  }
}
