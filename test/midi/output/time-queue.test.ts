import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TimeQueue } from '../../../src/midi/output/time-queue.ts';

it('gives what a sorted list gives', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom('add', 'add', 'add', 'due', 'due', 'later'), fc.nat(50)), {
    minLength: 1500,
    maxLength: 2000,
  });
  const isOdd = ({ serial }) => serial % 2 === 1;
  fc.assert(
    fc.property(steps, (all) => {
      const queue = new TimeQueue();
      let list = [];
      for (const [serial, [kind, time]] of all.entries()) {
        if (kind === 'add') {
          queue.add({ time, serial });
          list = [...list, { time, serial }].sort((a, b) => a.time - b.time);
        } else if (kind === 'due') {
          expect(queue.takeDue(time)).toEqual(list[0]?.time <= time ? list.shift() : undefined);
        } else {
          const taken = list.filter((item) => item.time > time && isOdd(item));
          expect(queue.takeLater(time, isOdd)).toEqual(taken);
          list = list.filter((item) => !taken.includes(item));
        }
      }
      expect(queue.toArray()).toEqual(list);
    }),
    { seed: 8, numRuns: 5 },
  );
});
