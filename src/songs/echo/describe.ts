import { chipRate, type Region } from '../../chips/console.ts';
import { hex } from '../../files/hex.ts';
import type { Fact } from '../song.ts';
import { WRITE_PORT_0 } from './events.ts';
import type { PointerList } from './lists/pointer-list.ts';
import { byteLength, DEFAULT_TIMER_A, DEFAULT_TIMER_B, tickLength, timerAAfter } from './program.ts';
import { type Scan, setsTempo } from './scan.ts';
import type { FilledSlot } from './slots.ts';

function tickRateText({ events }: Scan, region: Region): string {
  const changes = events.filter(setsTempo);
  const timer = changes.findLast(({ tick }) => tick === 0)?.second ?? DEFAULT_TIMER_B;
  const text = `${(chipRate(region) / tickLength(timer)).toFixed(2)} Hz (timer B ${hex(timer)})`;
  return changes.some(({ second }) => second !== timer) ? `${text} at first` : text;
}

function sampleRateText({ events }: Scan, firstSample: number, region: Region): string {
  const writes = events.filter(({ opcode, offset }) => opcode === WRITE_PORT_0 && offset < firstSample);
  const timer = writes.reduce((value, { first, second }) => timerAAfter(value, first, second), DEFAULT_TIMER_A);
  return `${Math.round(chipRate(region) / byteLength(timer))} Hz`;
}

export function factsOf(
  scan: Scan,
  slots: readonly FilledSlot[],
  list: PointerList | undefined,
  region: Region,
): Fact[] {
  const { events, stream, endTick, loop } = scan;
  const samples = slots.filter(({ use }) => use.type === 'pcm').map(({ use }) => use.offset);
  const filled = slots.filter(({ slot }) => slot.filledBy !== null).length;
  return [
    {
      label: 'Stream',
      text: `${scan.isEffect ? 'Effect' : 'Music'}, ${events.length} events in ${stream.length} bytes`,
    },
    { label: 'Ticks', text: `${endTick}${loop ? `, looping from tick ${loop.tick} at ${hex(loop.offset, 4)}` : ''}` },
    { label: 'Tick rate', text: tickRateText(scan, region) },
    ...(samples.length > 0 ? [{ label: 'Sample rate', text: sampleRateText(scan, Math.min(...samples), region) }] : []),
    { label: 'Instruments', text: `${filled} of ${slots.length} slots filled${list ? `; list: ${list.origin}` : ''}` },
  ];
}

export function warningsOf(scan: Scan, slots: readonly FilledSlot[], list: PointerList | undefined): string[] {
  const warnings = slots.flatMap((slot) => slot.warnings);
  const standIns = slots.filter(({ slot }) => slot.filledBy === null).length;
  if (!list && standIns > 0) {
    warnings.push(`With no instrument list, stand-ins play in ${standIns} of the ${slots.length} slots in use.`);
  }
  const { length: count, 0: odd } = scan.undefinedEvents;
  if (count > 0) {
    const others = count > 1 ? ` (the first of ${count})` : '';
    warnings.push(`The undefined event ${hex(odd.opcode)} at offset ${hex(odd.offset, 4)}${others} plays as in Echo.`);
  }
  if (scan.fault) warnings.push(`Playing stops at offset ${hex(scan.stream.length, 4)}, where ${scan.fault}.`);
  return warnings;
}
