import type { Packet } from './messages.ts';
import { isNews, type Setting, Settings } from './settings.ts';
import { TimeQueue } from './time-queue.ts';
import type { Transmission, Wire } from './wire.ts';

/** The messages that begin and end a note. */
export interface NoteMessages {
  readonly on: Packet;
  readonly off: Packet;
}

export interface ScheduledNote extends NoteMessages {
  readonly part: number;
  readonly start: number;
  end: number;
  state: 'waiting' | 'sounding' | 'over';
}

/** Something that cannot be thinned out. With a `note`, it is that note's start, end or setting. */
interface Entry {
  readonly time: number;
  readonly part: number | undefined;
  readonly packet: Packet;
  readonly note: ScheduledNote | null;
  readonly setting: Setting | null;
}

function noteEntry(time: number, note: ScheduledNote, packet: Packet): Entry {
  return { time, part: note.part, packet, note, setting: null };
}

/** The most that a voice is sent ahead of its note. Callers run the scheduler this far behind what they have told it. */
export const VOICE_LEAD_SECONDS = 0.06;
/** Settings that take less than this go out at their note's own time. */
const LIGHT_SECONDS = 0.008;
/** A note that a full cable would hold back this long, and beyond its own end, is left out. */
const TOO_LATE_SECONDS = 0.05;
/** So many messages would fill a five-pin cable for a second, so a note behind them has no hope. */
const LONGEST_QUEUE = 1024;
const REMEMBERED_SECONDS = 2;

/**
 * Shares one cable among the parts. Notes go first, each behind the settings that it needs; other settings fill the
 * gaps, where only the newest value of each is kept. Time is an argument, in seconds, and nothing here reads a clock.
 */
export class Scheduler {
  readonly settings = new Settings();
  /** How many notes a full cable has cost. */
  lostNotes = 0;
  readonly #wire: Wire;
  readonly #memorySeconds: number;
  readonly #queue = new TimeQueue<Entry>();
  readonly #beats: Transmission[] = [];
  readonly #sounding = new Set<ScheduledNote>();
  readonly #ends = new TimeQueue<Transmission>();
  readonly #lastStarts = new Map<number, number>();
  /** How much has already been placed ahead of the notes at this time. */
  #ahead = { of: Number.NaN, seconds: 0 };

  /** `memorySeconds` is how far back `endsAfter` can look. */
  constructor(wire: Wire, memorySeconds = REMEMBERED_SECONDS) {
    this.#wire = wire;
    this.#memorySeconds = memorySeconds;
  }

  get isIdle(): boolean {
    return this.#queue.length === 0 && this.#beats.length === 0 && this.settings.isEmpty;
  }

  /** For what must neither be dropped nor change places with a note. */
  send({ time, part, packet }: Transmission): void {
    this.#queue.add({ time, part, packet, note: null, setting: null });
  }

  /** For clock and transport. */
  beat(time: number, packet: Packet): void {
    this.#beats.push({ time, packet });
  }

  strike(time: number, part: number, { on, off }: NoteMessages): ScheduledNote {
    const note: ScheduledNote = { on, off, part, start: time, end: Infinity, state: 'waiting' };
    if (this.#queue.length > LONGEST_QUEUE && this.#wire.duration(on) > 0) {
      this.#lose(note);
      return note;
    }
    this.#prepare(note);
    this.#queue.add(noteEntry(time, note, on));
    this.#lastStarts.set(part, time);
    return note;
  }

  release(time: number, note: ScheduledNote): void {
    note.end = Math.max(time, note.start);
    if (note.state !== 'over') this.#queue.add(noteEntry(note.end, note, note.off));
  }

  /** Drops the notes and clocks that have not left, and ends the notes that have, behind the last message sent. */
  abort(now: number): void {
    this.#beats.length = 0;
    for (const note of this.#sounding) this.#sendEntry(noteEntry(now, note, note.off), now);
    for (const entry of this.#queue.toArray()) {
      if (entry.note) entry.note.state = 'over';
      else this.#sendEntry(entry, now);
    }
    this.#queue.clear();
  }

  /** The note-offs that had not left the port by `time`, which may be up to a second ago. */
  endsAfter(time: number): Packet {
    return this.#ends
      .toArray()
      .filter((end) => end.time >= time)
      .flatMap(({ packet }) => packet);
  }

  /** Sends all that is due by `until`, and nothing for before `now`. */
  run(until: number, now = -Infinity): void {
    const wire = this.#wire;
    while (this.#beats.length > 0 && this.#beats[0].time <= until) wire.interject(this.#beats.splice(0, 1)[0]);
    for (;;) {
      const entry = this.#queue.first;
      const free = Math.max(wire.freeAt, now);
      const setting = this.settings.next(Math.min(free, until));
      const time = Math.max(free, setting?.time ?? Infinity);
      const duration = setting && isNews(setting) ? wire.duration(setting.packet) : 0;
      if (setting && time <= until && (!entry || time + duration < entry.time)) {
        this.#sendSetting(setting, time);
      } else if (entry && wire.earliest(entry.time) <= until) {
        this.#queue.dropFirst();
        this.#sendEntry(entry, Math.max(entry.time, now));
      } else return;
    }
  }

  /** Queues the settings that a note needs. A voice takes tens of milliseconds, so it starts early. */
  #prepare(note: ScheduledNote): void {
    const { part, start } = note;
    const needed = this.settings.neededBy(part);
    const durationOf = (setting: Setting): number => (setting.isPromoted ? 0 : this.#wire.duration(setting.packet));
    const seconds = needed.reduce((sum, setting) => sum + durationOf(setting), 0);
    let time = seconds > LIGHT_SECONDS ? this.#makeRoom(note, seconds) : start;
    for (const setting of needed) {
      this.#queue.add({ time, part: undefined, packet: setting.packet, note, setting });
      time = Math.min(start, time + durationOf(setting));
      setting.isPromoted = true;
    }
  }

  /** When a note's voice can start. The note before gives up its end for it, but never more than half of itself. */
  #makeRoom({ part, start }: ScheduledNote, seconds: number): number {
    this.#ahead = { of: start, seconds: seconds + (this.#ahead.of === start ? this.#ahead.seconds : 0) };
    const halfway = ((this.#lastStarts.get(part) ?? -Infinity) + start) / 2;
    const time = Math.min(start, Math.max(halfway, start - Math.min(VOICE_LEAD_SECONDS, this.#ahead.seconds)));
    const ends = this.#queue.takeLater(time, (entry) => entry.part === part && entry.packet === entry.note?.off);
    for (const entry of ends) this.#queue.add({ ...entry, time });
    return time;
  }

  #sendSetting(setting: Setting, time: number): void {
    const { packet, part, slot } = setting;
    if (isNews(setting)) this.#wire.send({ time, packet, part, key: slot.key });
    this.settings.settle(setting);
  }

  #sendEntry({ packet, part, note, setting }: Entry, time: number): void {
    if (note?.state === 'waiting' && this.#wire.earliest(time) > Math.max(note.end, note.start + TOO_LATE_SECONDS))
      this.#lose(note);
    if (note?.state === 'over') return;
    if (setting) {
      this.#sendSetting(setting, time);
      return;
    }
    this.#wire.send({ time, packet, part });
    if (!note) return;
    note.state = packet === note.on ? 'sounding' : 'over';
    if (note.state === 'sounding') this.#sounding.add(note);
    else this.#recordEnd(note);
  }

  #lose(note: ScheduledNote): void {
    note.state = 'over';
    this.lostNotes++;
  }

  #recordEnd(note: ScheduledNote): void {
    const time = this.#wire.lastTime;
    this.#sounding.delete(note);
    this.#ends.add({ time, packet: note.off });
    while ((this.#ends.first?.time ?? time) < time - this.#memorySeconds) this.#ends.dropFirst();
  }
}
