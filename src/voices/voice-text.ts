import { hexBytes } from '../files/hex.ts';
import { InputError } from '../files/input-error.ts';
import { decodeEif, EIF_SIZE, encodeEif } from './formats/eif.ts';
import { decodeSmpsVoice, encodeSmpsVoice, type OperatorOrder, SMPS_VOICE_SIZE } from './formats/smps.ts';
import { hasVoiceMacros, parseSmps2asm, printSmps2asm } from './formats/smps2asm.ts';
import type { FmVoice } from './voice.ts';

/** The 25 SMPS bytes in hex, the 29 EIF bytes in hex, or SMPS2ASM macros. */
export type VoiceTextStyle = 'smps' | 'eif' | 'smps2asm';

export interface PastedVoice {
  readonly voice: FmVoice;
  readonly style: VoiceTextStyle;
}

/** Room for a whole SMPS2ASM song. */
const MAX_TEXT_LENGTH = 1_000_000;

/** `order` is that of the `smps` style. */
export function printVoiceText(voice: FmVoice, style: VoiceTextStyle, order: OperatorOrder = 'diagram'): string {
  if (style === 'smps2asm') return printSmps2asm(voice);
  return hexBytes(style === 'eif' ? encodeEif(voice) : encodeSmpsVoice(voice, order));
}

/** The text without its comments; or, if it is all comments, the byte listing that a disassembly keeps in them. */
function codeOf(text: string): string {
  const code = text.replace(/(;|\/\/).*/g, '');
  return code.trim() === '' ? text.replace(/;\s*(Voice|Name)\b.*|;/gi, '') : code;
}

function bytesOfWord(word: string, decimalIfBare: boolean): number[] {
  if (decimalIfBare && /^\d+$/.test(word) && Number(word) <= 0xff) return [Number(word)];
  const digits = word.replace(/^(\$|0x)|h$/gi, '').replace(/^0(?=..$)/, '');
  if (!/^([\da-f]|([\da-f]{2})+)$/i.test(digits)) throw new InputError(`"${word.slice(0, 20)}" is not a byte in hex.`);
  return (digits.match(/..?/g) ?? []).map((pair) => Number.parseInt(pair, 16));
}

/** Hex as editors and assemblers write it: `20 36`, `2036`, `dc.b $20,$36`, `db 20h`, `{0x20, 0x36}`. */
function bytesOfText(text: string): Uint8Array {
  const code = codeOf(text);
  const words = code.split(/[\s,{}[\]]+/).filter((word) => word !== '' && !/:$|^(dc\.b|\.db|\.byte|hex)$/i.test(word));
  // In source code a number without a mark is decimal, and `db` is a directive and not a byte.
  const isSource = /dc\.b|\$[\da-f]|\b0x[\da-f]|[\da-f]h\b/i.test(code);
  const values = isSource ? words.filter((word) => word.toLowerCase() !== 'db') : words;
  return Uint8Array.from(values.flatMap((word) => bytesOfWord(word, isSource)));
}

/**
 * The voice in pasted text of any style; the first, if macros give several. `order` is that of 25 bytes.
 * A fault is an `InputError` whose message is a whole sentence.
 */
export function parseVoiceText(pasted: string, order: OperatorOrder = 'diagram'): PastedVoice {
  if (pasted.length > MAX_TEXT_LENGTH) throw new InputError('The text is far too long to be a voice.');
  const text = pasted.replace(/\r\n?/g, '\n');
  if (hasVoiceMacros(text)) return { voice: firstMacroVoice(text), style: 'smps2asm' };
  const bytes = bytesOfText(text);
  if (bytes.length === SMPS_VOICE_SIZE) return { voice: decodeSmpsVoice(bytes, order), style: 'smps' };
  if (bytes.length === EIF_SIZE) return { voice: decodeEif(bytes), style: 'eif' };
  throw new InputError(
    `A voice is ${SMPS_VOICE_SIZE} bytes (SMPS) or ${EIF_SIZE} (EIF), but the text has ${bytes.length}.`,
  );
}

function firstMacroVoice(text: string): FmVoice {
  try {
    const [voice] = parseSmps2asm(text);
    if (!voice) throw new InputError('the macros are only mentioned');
    return voice;
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`The SMPS2ASM text is not a whole voice: ${error.message}.`)
      : error;
  }
}
