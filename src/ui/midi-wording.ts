// Parts, mappings and MIDI messages in a few words each.

import { keyName } from '../basics/key-names.ts';
import { BEND_CENTRE } from '../basics/midi.ts';
import type { Mapping } from '../midi/input/mapping.ts';
import { readMessage, Status } from '../midi/input/message.ts';
import type { Part } from '../midi/input/part.ts';

export function keyRange({ lowKey, highKey }: Part): string {
  if (lowKey === 0) return highKey === 127 ? 'all keys' : `up to ${keyName(highKey)}`;
  return highKey === 127 ? `from ${keyName(lowKey)}` : `${keyName(lowKey)}–${keyName(highKey)}`;
}

/** What a part hears and where it goes, leaving out what is as usual. */
export function routeOf(part: Part): string {
  const { input, channel, mpe, lowVelocity, highVelocity, output, local } = part;
  const hears = [
    input,
    mpe ? 'MPE' : channel !== null && `ch ${channel + 1}`,
    keyRange(part),
    (lowVelocity > 1 || highVelocity < 127) && `velocity ${lowVelocity}–${highVelocity}`,
  ];
  const heard = hears.filter(Boolean).join(' · ');
  if (output) return `${heard} → ${local ? 'here and ' : ''}${output.port} ch ${output.channel + 1}`;
  return local ? heard : `${heard} → nowhere`;
}

export function knobOf({ type, number, channel, port }: Mapping): string {
  return `${type === 'key' ? `Key ${keyName(number)}` : `CC ${number}`} · ch ${channel + 1} · ${port ?? 'any input'}`;
}

export function messageText(bytes: Uint8Array): string {
  if (bytes[0] === Status.SysEx) return `SysEx, ${bytes.length} bytes`;
  if (bytes[0] === Status.Reset) return 'Reset';
  const message = readMessage(bytes);
  if (!message) return 'Not a message';
  const { status, a, b } = message;
  const texts: Record<number, string> = {
    [Status.NoteOn]: `On ${keyName(a)} ${b}`,
    [Status.NoteOff]: `Off ${keyName(a)}`,
    [Status.KeyPressure]: `Pressure ${keyName(a)} ${b}`,
    [Status.Control]: `CC ${a} = ${b}`,
    [Status.Program]: `Program ${a + 1}`,
    [Status.Pressure]: `Pressure ${a}`,
    [Status.Bend]: `Bend ${a - BEND_CENTRE}`,
  };
  return texts[status];
}
