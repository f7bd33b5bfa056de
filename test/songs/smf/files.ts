import { bytes } from '../../support/corpus.ts';

const digits = (value, count) => value.toString(16).padStart(count, '0');

export const ascii = (text) => [...text].map((letter) => digits(letter.charCodeAt(0), 2)).join(' ');

/** A MIDI file at 96 ticks a quarter note, from each track's events in hex. */
export function midiBytes(tracks) {
  const chunks = tracks.map((events) => `${ascii('MTrk')} ${digits(bytes(events).length + 4, 8)} ${events} 00 FF2F00`);
  return bytes(`${ascii('MThd')} 00000006 000${Number(tracks.length > 1)} ${digits(tracks.length, 4)} 0060 ${chunks}`);
}
