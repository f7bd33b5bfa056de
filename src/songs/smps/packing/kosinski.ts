import { ByteReader } from '../../../files/byte-reader.ts';
import { InputError } from '../../../files/input-error.ts';

/** The Z80's RAM, which is all that a sound driver unpacks into. */
const MAX_UNPACKED = 0x2000;

/** Sega's LZ packing, from `start` to its end marker. */
export function unpackKosinski(bytes: Uint8Array, start: number): Uint8Array {
  const reader = new ByteReader(bytes, 'little');
  const out: number[] = [];
  let at = start + 2;
  let control = reader.u16(start) | 0x10000;

  const byte = (): number => reader.u8(at++);
  // The next control word is fetched as soon as the last bit is taken, before any data of that command.
  const bit = (): number => {
    const value = control & 1;
    control >>= 1;
    if (control === 1) control = byte() | (byte() << 8) | 0x10000;
    return value;
  };
  const copy = (distance: number, length: number): void => {
    if (distance > out.length) throw new InputError('its Kosinski data is damaged');
    for (let count = 0; count < length; count++) out.push(out[out.length - distance]);
  };

  for (let commands = 0; commands <= MAX_UNPACKED * 2 && out.length <= MAX_UNPACKED; commands++) {
    if (bit() === 1) out.push(byte());
    else if (bit() === 0) {
      const length = bit() * 2 + bit() + 2;
      copy(0x100 - byte(), length);
    } else {
      const [low, high] = [byte(), byte()];
      const count = (high & 7) === 0 ? byte() : (high & 7) + 1;
      if (count === 0) return Uint8Array.from(out);
      if (count > 1) copy(0x2000 - (low + (high >> 3) * 0x100), count + 1);
    }
  }
  throw new InputError("its Kosinski data unpacks to more than the Z80's memory");
}
