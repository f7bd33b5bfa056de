import { Phase } from '../../../src/engine/instrument/slot.ts';
import { Intake } from '../../../src/midi/input/intake.ts';
import { changedPart, newPart } from '../../../src/midi/input/part.ts';
import { Router } from '../../../src/midi/input/router.ts';
import { rig as instrumentRig, sine } from '../../engine/instrument/rig.ts';

export const KEYS = { id: 'in-1', name: 'Keys' };
export const PADS = { id: 'in-2', name: 'Pads' };

/** A synth on an output, which keeps what it has been told. */
export class Synth {
  plugged = true;
  received = [];
  notes = new Set();
  pedals = new Set();
  doubled = 0;

  take(bytes) {
    if (!this.plugged) return false;
    this.received.push([...bytes]);
    const [kind, name] = [bytes[0] >> 4, `${(bytes[0] & 15) + 1}:${bytes[1]}`];
    if (kind === 9 && this.notes.has(name)) this.doubled++;
    if (kind === 9) this.notes.add(name);
    if (kind === 8) this.notes.delete(name);
    if (kind === 11 && (bytes[1] === 64 || bytes[1] === 66)) this.pedals[bytes[2] >= 64 ? 'add' : 'delete'](name);
    return true;
  }
}

export const part = (slot, changes = {}) => newPart(slot, sine(), changes);

/** The real intake, router and instrument, with synths on the outputs `A` and `B`. */
export function rig(...parts) {
  const sound = instrumentRig();
  const played = {
    sound,
    parts,
    synths: { A: new Synth(), B: new Synth() },
    messages: [],
    programs: [],
    troubles: [],
    time: 0,
    setParts(next, change = 'edit') {
      played.parts = next;
      played.router.setParts(next, next[0].slot, change);
    },
    change: (slot, changes) =>
      played.setParts(played.parts.map((each) => (each.slot === slot ? changedPart(each, changes) : each))),
    from(port, ...messages) {
      for (const bytes of messages) played.intake.receive(port, Uint8Array.from(bytes), ++played.time);
    },
    play: (...messages) => played.from(KEYS, ...messages),
    /** `slot:key` of each note that a key or a pedal holds. */
    held: () =>
      sound
        .uses()
        .filter(({ phase }) => phase > Phase.Released)
        .map((use) => `${use.part}:${use.key}`)
        .sort(),
    last: (type) => played.messages.findLast((message) => message.type === type),
  };
  played.router = new Router({
    play(message) {
      played.messages.push(message);
      sound.instrument.handle(message);
    },
    send(name, bytes) {
      played.intake.guard.noteSent(bytes, played.time);
      return played.synths[name].take(bytes);
    },
    changePart: played.change,
    selectProgram: ({ slot }, bank, program) => played.programs.push([slot, bank.high, bank.low, program]),
  });
  played.intake = new Intake(played.router);
  played.intake.troubled.add(({ name }, trouble) => played.troubles.push(`${name} ${trouble}`));
  played.setParts(parts, 'load');
  return played;
}

export const on = (key, velocity = 100, channel = 0) => [0x90 + channel, key, velocity];
export const off = (key, channel = 0) => [0x80 + channel, key, 0];
export const cc = (controller, value, channel = 0) => [0xb0 + channel, controller, value];
export const rpn = (number, value, channel = 0) => [
  cc(101, 0, channel),
  cc(100, number, channel),
  cc(6, value, channel),
];
