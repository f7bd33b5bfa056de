import type { Device } from './device.ts';
import { dx7 } from './dx7.ts';
import { generalMidi } from './general-midi.ts';
import { genmdm, genmdm103 } from './genmdm.ts';
import { mdmi } from './mdmi.ts';
import { mdmiRegisters } from './mdmi-registers.ts';
import { megafm } from './megafm.ts';
import { raw } from './raw.ts';
import { tx81z } from './tx81z.ts';
import { volcaFm } from './volca-fm.ts';

export const DEVICES: readonly Device[] = [
  generalMidi,
  raw,
  genmdm,
  genmdm103,
  mdmi,
  mdmiRegisters,
  megafm,
  dx7,
  volcaFm,
  tx81z,
];

export function deviceWithId(id: string): Device | undefined {
  return DEVICES.find((device) => device.id === id);
}
