import { hex } from '../../../files/hex.ts';
import type { PsgVoice } from '../../../voices/voice.ts';
import type { SongVoice } from '../../song.ts';
import { EnvelopeCommand, envelopeNumbered } from '../driver/envelope.ts';
import { PSG_SILENT } from '../driver/psg.ts';
import type { SmpsProgram } from '../program.ts';

/** White, and pitched by PSG3. */
const USUAL_NOISE = 7;

type Shape = Pick<PsgVoice, 'steps' | 'loop'>;

function shapeOf(envelope: Uint8Array | null, holdCommand: number | null): Shape {
  const bytes = [...(envelope ?? [])];
  const end = bytes.findIndex((byte) => byte >= EnvelopeCommand.Restart && byte <= EnvelopeCommand.Stop);
  const levels = end < 0 ? bytes : bytes.slice(0, end);
  const steps = (levels.length > 0 ? levels : [0]).map((level) => ({
    attenuation: Math.min(level, PSG_SILENT),
    shift: 0,
  }));
  const last = steps.length - 1;
  const command = holdCommand === null ? bytes[end] : EnvelopeCommand.Hold;
  if (command === EnvelopeCommand.Stop) return { steps, loop: null };
  if (command === EnvelopeCommand.Jump) return { steps, loop: Math.min(bytes[end + 1] ?? 0, last) };
  return { steps, loop: command === EnvelopeCommand.Restart ? 0 : last };
}

function kindName(noise: number | null): string {
  if (noise === null) return 'PSG';
  return noise === USUAL_NOISE ? 'Noise' : `Noise ${noise},`;
}

/** An envelope on the square wave or on a kind of noise, as a voice. `sound` is as `Track.psgSound` gives it. */
export function psgVoiceOf(
  { volumeEnvelopes, rules: { family } }: SmpsProgram,
  sound: number,
  title: string,
): SongVoice {
  const number = sound & 0xff;
  const noise = sound > 0xff ? (sound >> 8) & 7 : null;
  const label = `${kindName(noise)} ${hex(number)}`;
  const shape = shapeOf(envelopeNumbered(volumeEnvelopes, number), family.name === '68k' ? family.holdCommand : null);
  return { label, voice: { kind: 'psg', name: `${title} ${label}`, noise, ...shape } };
}
