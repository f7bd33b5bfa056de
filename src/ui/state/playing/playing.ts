// Wires the MIDI inputs and the page's own keys, through the set-up's router, to the instrument and the outputs.
import { signal } from '@lit-labs/signals';
import { Listeners } from '../../../basics/listeners.ts';
import { BEND_CENTRE, Controller } from '../../../basics/midi.ts';
import type { InstrumentMessage } from '../../../engine/instrument/messages.ts';
import { type ChannelUse, readStatus } from '../../../engine/instrument/status.ts';
import { sameData } from '../../../library/same-data.ts';
import { Intake, type Trouble } from '../../../midi/input/intake.ts';
import { readMessage, Status } from '../../../midi/input/message.ts';
import { Router } from '../../../midi/input/router.ts';
import type { Change } from '../../../midi/input/wiring.ts';
import { ports } from '../hardware/ports.ts';
import { inputIds, outputIds } from '../hardware/routing.ts';
import { notify } from '../notices.ts';
import { setup } from '../setups/setup.ts';
import { sound } from '../sound.ts';
import { programVoice } from './programs.ts';

const PAGE_KEYS = 'This page';
const CABLE_CHECK_MILLISECONDS = 250;

const TROUBLES: Readonly<Record<Trouble, string>> = {
  loop: 'sends back what Megabridge sends out, so those messages are now ignored.',
  flood: 'sends more than 10,000 messages a second, so some are ignored. Note-offs never are.',
  silence: 'has stopped answering, so its keys and pedals were let go. Check its cable.',
};

function play(message: InstrumentMessage): void {
  sound.send({ type: 'instrument', message });
}

export const router = new Router({
  play,
  send: (portName, bytes) => {
    const id = outputIds.get().get(portName);
    return id !== undefined && ports.send(id, bytes);
  },
  changePart: (slot, changes) => setup.changePart(slot, changes),
  selectProgram: (part, bank, program) => {
    const voice = programVoice(part, bank, program);
    if (voice) setup.setVoice(part.slot, voice);
  },
});

export const intake = new Intake(router);

/** The page's own keys and wheels, and what is being played by any means. */
class Playing {
  readonly litKeys = signal<ReadonlySet<number>>(new Set());
  readonly channelUses = signal<readonly ChannelUse[]>([], { equals: sameData });
  /** All the MIDI that is played, from the page or a port. */
  readonly performed = new Listeners<[bytes: Uint8Array, time: number]>();

  pressKey(key: number, velocity: number): void {
    this.#perform(Status.NoteOn, key, velocity);
  }

  releaseKey(key: number): void {
    this.#perform(Status.NoteOff, key, 0);
  }

  setPedal(down: boolean): void {
    this.#perform(Status.Control, Controller.Sustain, down ? 127 : 0);
  }

  /** From -1 to 1. */
  setBend(amount: number): void {
    const value = Math.min(2 * BEND_CENTRE - 1, Math.round(BEND_CENTRE * (1 + amount)));
    this.#perform(Status.Bend, value & 127, value >> 7);
  }

  setModulation(value: number): void {
    this.#perform(Status.Control, Controller.Wheel, Math.round(value));
  }

  #perform(status: number, a: number, b: number): void {
    const bytes = Uint8Array.of(status | (router.pageKeys.channel ?? 0), a, b);
    const message = readMessage(bytes);
    if (!message) return;
    intake.monitor.add(PAGE_KEYS, bytes, router.route(router.pageKeys, message));
    this.performed.call(bytes, performance.now());
  }
}

export const playing = new Playing();

function lightKeys(): void {
  const [held, lit] = [router.heldKeys, playing.litKeys.get()];
  if (held.size !== lit.size || [...held].some((key) => !lit.has(key))) playing.litKeys.set(held);
}

let told = { mode: '', tuning: 0 };

function applySetup(change: Change): void {
  const { mode, tuning } = setup.current.get();
  if (change === 'load' || mode !== told.mode) play({ type: 'mode', mode });
  if (change === 'load' || tuning !== told.tuning) play({ type: 'tuning', cents: tuning });
  told = { mode, tuning };
  router.setParts(setup.soundingParts, setup.selected.get().slot, change);
}

let checksCables = false;

ports.received.add((id, bytes, time) => {
  const [name] = [...inputIds.get()].find(([, each]) => each === id) ?? [id];
  intake.receive({ id, name }, bytes, time);
  if (bytes[0] !== Status.ActiveSensing || checksCables) return;
  checksCables = true;
  setInterval(() => intake.checkCables(performance.now()), CABLE_CHECK_MILLISECONDS);
});
ports.sent.add((_id, bytes, time) => intake.guard.noteSent(bytes, time));
ports.changed.add(({ inputs }) => {
  intake.keepOnly(inputs);
  router.settleOutputs();
  lightKeys();
});

intake.monitor.changed.add(lightKeys);
intake.routed.add((bytes, time) => playing.performed.call(bytes, time));
intake.tuned.add((tuning) => setup.update({ tuning }));
intake.troubled.add(({ name }, trouble) => {
  lightKeys();
  notify({ tone: 'problem', text: `“${name}” ${TROUBLES[trouble]}` });
});

sound.ready.add(() => {
  applySetup('load');
  router.restate();
  playing.channelUses.set([]);
});
sound.reports.add(({ instrument }) => playing.channelUses.set(readStatus(instrument)));
sound.panicked.add(() => {
  router.panic();
  lightKeys();
});
// A synth on an output would otherwise hold its notes for ever.
addEventListener('pagehide', () => router.panic());

setup.changed.add(applySetup);
applySetup('load');
