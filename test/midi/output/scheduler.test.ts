import { expect, it } from 'vitest';
import { plainNote } from '../../../src/midi/devices/device.ts';
import { Line } from '../../../src/midi/output/line.ts';
import { Scheduler } from '../../../src/midi/output/scheduler.ts';
import { Wire } from '../../../src/midi/output/wire.ts';
import { busiestSecond, notesLeftOn } from '../../support/tunes.ts';

function cable() {
  const sent = [];
  const scheduler = new Scheduler(
    new Wire(3125, ({ time, packet }) => sent.push(...packet.map((bytes) => ({ time, bytes })))),
  );
  const control = (time, part, controller, value) =>
    new Line({ scheduler }, part, part, time).control(controller, value);
  const note = (start, end, part, key = 60) =>
    scheduler.release(end, scheduler.strike(start, part, plainNote(part, key, 100)));
  return { sent, scheduler, control, note, of: (status) => sent.filter(({ bytes }) => bytes[0] === status) };
}

it('drops a repeated value', () => {
  const { sent, scheduler, control } = cable();
  for (const [time, value] of [5, 5, 6, 6, 5].entries()) control(time, 0, 7, value);
  scheduler.run(Infinity);
  expect(sent.map(({ bytes }) => bytes[2])).toEqual([5, 6, 5]);
});

it('thins a flood of controllers, keeps the notes on time, and delivers each last value', () => {
  const { sent, scheduler, control, note, of } = cable();
  for (let step = 0; step < 2000; step++) {
    for (let part = 1; part < 9; part++) control(step / 1000, part, 7, step % 128);
    if (step % 100 === 0) note(step / 1000, step / 1000 + 0.05, 0);
    scheduler.run(step / 1000 - 0.06);
  }
  scheduler.run(Infinity);
  expect(of(0x90).map(({ time }) => time)).toEqual(Array.from({ length: 20 }, (_, index) => index / 10));
  expect(busiestSecond(sent)).toBeLessThanOrEqual(3125);
  expect(busiestSecond(sent)).toBeGreaterThan(2500);
  for (let part = 1; part < 9; part++) expect(of(0xb0 + part).at(-1).bytes[2]).toBe(1999 % 128);
});

it('sends a voice ahead of its note, after the note before has ended', () => {
  const { scheduler, control, note, of } = cable();
  note(0, 1, 0, 60);
  for (let controller = 0; controller < 40; controller++) control(1, 0, controller, 1);
  note(1, 2, 0, 62);
  scheduler.run(Infinity);
  expect(of(0x90)[1].time).toBe(1);
  expect(of(0xb0).at(-1).time).toBeLessThan(1);
  expect(of(0x80)[0].time).toBeLessThanOrEqual(of(0xb0)[0].time);
  expect(of(0x80)[0].time).toBeGreaterThan(0.94);
});

it('leaves out whole notes, and does not fall behind, when notes alone are too many', () => {
  const { sent, scheduler, note } = cable();
  for (let step = 0; step < 5000; step++) note(step / 1000, step / 1000 + 0.02, step % 16);
  scheduler.run(Infinity);
  expect(scheduler.lostNotes).toBeGreaterThan(2000);
  expect(sent.at(-1).time).toBeLessThan(5.2);
  expect(busiestSecond(sent)).toBeLessThanOrEqual(3125);
  expect(notesLeftOn(sent.map(({ bytes }) => bytes))).toEqual([]);
});

it('does not pour out stale notes after the page has stalled', () => {
  const { scheduler, note, of } = cable();
  for (let step = 0; step < 10; step++) note(step / 10, step / 10 + 0.05, 0);
  note(0.9, 5, 1);
  scheduler.run(2.1, 2);
  expect([of(0x90).length, of(0x91).length]).toEqual([0, 1]);
});

it('turns away notes at once when a second of them is already waiting', () => {
  const { sent, scheduler, note } = cable();
  for (let count = 0; count < 5000; count++) note(0, 10, count % 16, count % 128);
  expect(scheduler.lostNotes).toBe(5000 - 513);
  scheduler.run(Infinity);
  expect(sent).toHaveLength(2 * 513);
  expect(notesLeftOn(sent.map(({ bytes }) => bytes))).toEqual([]);
});
