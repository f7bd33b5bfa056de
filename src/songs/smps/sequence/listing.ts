import { NOTE_NAMES } from '../../../basics/key-names.ts';
import { hex, hexBytes } from '../../../files/hex.ts';
import type { Listing } from '../../song.ts';
import { FIRST_NOTE, REST, type TrackKind } from '../program.ts';
import { describeFlag, withSign } from './flag-words.ts';
import { drumName } from './samples.ts';
import type { Sequence } from './sequence.ts';
import { hasPointer, type Step, type TrackWalk, targetOf } from './walk.ts';

/** As SMPS2ASM names it: before transposition, with $81 as C0. */
function noteName({ variant }: Sequence, kind: TrackKind, note: number): string {
  if (note === REST) return 'Rest';
  if (kind === 'dac' || kind === 'pwm') return drumName(variant, note);
  return NOTE_NAMES[(note - FIRST_NOTE) % 12] + Math.floor((note - FIRST_NOTE) / 12);
}

function describeNote(sequence: Sequence, kind: TrackKind, bytes: Uint8Array, raw: boolean): string {
  const length = `length ${bytes.at(-1)}`;
  if (raw) return `Frequency ${hex((bytes[0] << 8) | bytes[1], 4)}, ${length}`;
  if (bytes[0] < REST) return `Again, ${length}`;
  const name = noteName(sequence, kind, bytes[0]);
  if (bytes.length === 1) return name;
  return bytes.length === 2 ? `${name}, ${length}` : `${name}, slide ${withSign(bytes[1])}, ${length}`;
}

/** A track's events by offset, a note with its duration. Offsets count from `origin`. */
export function listTrack(sequence: Sequence, { header, steps }: TrackWalk, origin: number): Listing {
  const { data } = sequence;
  const targets = new Set(
    steps.filter(({ action }) => action && hasPointer(action)).map((step) => targetOf(sequence, step)),
  );
  const isNote = (step: Step | undefined): step is Step =>
    step?.action === null && step.size === 1 && data[step.offset] >= REST;
  const sorted = steps.toSorted((a, b) => a.offset - b.offset);
  const lines = sorted.flatMap((step, index) => {
    const { offset, action } = step;
    const before = sorted[index - 1];
    if (data[offset] < REST && isNote(before) && before.offset === offset - 1 && !targets.has(offset)) return [];
    const bytes = data.subarray(offset, offset + (isNote(step) && data[offset + 1] < REST ? 2 : step.size));
    let text = action
      ? describeFlag(action, [...bytes.subarray(step.operands - offset)])
      : describeNote(sequence, header.kind, bytes, step.raw);
    if (action && hasPointer(action)) {
      const target = targetOf(sequence, step);
      text += ` ${target < 0 ? 'a place before the data' : hex(origin + target, 4)}`;
    }
    return [{ offset: origin + offset, bytes: hexBytes(bytes), text }];
  });
  return { channel: header.lane, lines };
}
