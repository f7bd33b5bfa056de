import { expect, test } from 'vitest';
import { driverStandIn, generalMidiVoice } from '../../src/voices/factory.ts';

test('a driver’s stand-in needs no transposing, and is the program’s own voice where that needs none', () => {
  for (let program = 0; program < 128; program++) {
    const [standIn, own] = [driverStandIn(program), generalMidiVoice(program)];
    expect(standIn).toMatchObject({ transpose: 0, lfo: null });
    expect(standIn.name === own.name).toBe(own.transpose === 0);
  }
});
