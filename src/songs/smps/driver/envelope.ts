import type { Track } from './track.ts';

export const EnvelopeCommand = { Restart: 0x80, Hold: 0x81, Jump: 0x82, Stop: 0x83, Multiply: 0x84 } as const;

/** An envelope that only jumps would hang the real driver. Here it holds. */
export const MAX_ENVELOPE_COMMANDS = 8;

export const ENVELOPE_HOLDS = -1;
export const ENVELOPE_STOPS = -2;

export function envelopeByte(envelope: Uint8Array, position: number): number {
  return position < envelope.length ? envelope[position] : 0;
}

/** Envelopes count from 1. An unknown one is none. */
export function envelopeNumbered(envelopes: readonly (Uint8Array | null)[], number: number): Uint8Array | null {
  return number >= 1 && number <= envelopes.length ? envelopes[number - 1] : null;
}

/**
 * A frame of a volume envelope: its attenuation, `ENVELOPE_HOLDS` or `ENVELOPE_STOPS`.
 * With a `holdCommand` that is the only command.
 */
export function stepVolumeEnvelope(track: Track, number: number, holdCommand: number | null): number {
  const envelope = envelopeNumbered(track.program.volumeEnvelopes, number);
  if (envelope === null) return 0;
  for (let commands = 0; commands < MAX_ENVELOPE_COMMANDS; commands++) {
    const byte = envelopeByte(envelope, track.envelopePosition);
    if (byte === (holdCommand ?? EnvelopeCommand.Hold)) break;
    if (holdCommand !== null || byte < EnvelopeCommand.Restart || byte > EnvelopeCommand.Stop) {
      track.envelopePosition = (track.envelopePosition + 1) & 0xff;
      track.envelopeLevel = byte;
      return byte;
    }
    if (byte === EnvelopeCommand.Stop) return ENVELOPE_STOPS;
    track.envelopePosition = byte === EnvelopeCommand.Jump ? envelopeByte(envelope, track.envelopePosition + 1) : 0;
  }
  return ENVELOPE_HOLDS;
}
