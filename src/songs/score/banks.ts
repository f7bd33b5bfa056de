import type { FileSet, NamedFile } from '../../files/file-set.ts';
import { hex } from '../../files/hex.ts';
import { InputError, reading } from '../../files/input-error.ts';
import { baseName } from '../../files/paths.ts';
import { toneBanksIn } from '../saturn/find-banks.ts';
import { readSwdlBank } from '../smdl/banks.ts';
import { isSwdl } from '../smdl/swdl.ts';
import type { SongVoice } from '../song.ts';

/** Whether a file is a DS bank or holds a Saturn tone bank. It may hold songs as well. Never throws. */
export function recogniseBank(file: NamedFile): boolean {
  return isSwdl(file.bytes) || toneBanksIn(file).length > 0;
}

function readToneBanks(file: NamedFile): SongVoice[] {
  const banks = toneBanksIn(file);
  if (banks.length === 0) throw new InputError('it is neither a Saturn tone bank nor a DS sample bank');
  return banks.flatMap((bank, index) =>
    bank.place.voices.map((_, program) =>
      bank.songVoice(program, banks.length > 1 ? `${index}:${hex(program)}` : hex(program), null),
    ),
  );
}

/** The instruments of a bank that is opened alone, but for the empty ones. A DS bank finds its main bank in `beside`. */
export function readBank(file: NamedFile, beside: FileSet): SongVoice[] {
  return reading(baseName(file.path), () => {
    const voices = isSwdl(file.bytes) ? readSwdlBank(file, beside) : readToneBanks(file);
    const playable = voices.filter(({ voice }) => voice.kind === 'sampled' && voice.zones.length > 0);
    if (playable.length === 0) throw new InputError('it holds no instrument that makes a sound');
    return playable;
  });
}
