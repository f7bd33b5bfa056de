import { unzlibSync, zlibSync } from 'fflate';
import { InputError, reading } from '../files/input-error.ts';
import { decodeText, encodeText } from '../files/text.ts';
import { ChipVoiceSchema, parseWith } from '../voices/schema.ts';
import type { ChipVoice } from '../voices/voice.ts';
import { LINK_PREFIX } from './link-prefix.ts';

const VERSION = 1;
/** Room for the longest PSG envelope. It also bounds what a link can unpack to. */
const MAX_FRAGMENT_LENGTH = 32_768;

/** `#voice=1.` and the voice's JSON, zlib-packed, in base64url. A fragment is never sent to the server. */
export function linkFragment(voice: ChipVoice): string {
  const packed = zlibSync(encodeText(JSON.stringify(voice)), { level: 9 });
  const base64 = btoa(String.fromCharCode(...packed));
  return `${LINK_PREFIX}${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

function unpack(base64url: string): unknown {
  try {
    const binary = atob(base64url.replaceAll('-', '+').replaceAll('_', '/'));
    return JSON.parse(decodeText(unzlibSync(Uint8Array.from(binary, (character) => character.charCodeAt(0)))));
  } catch {
    throw new InputError('it is damaged or cut short');
  }
}

/** Punctuation that a chat or mail program took into the link's end is ignored. */
export function voiceOfFragment(fragment: string): ChipVoice {
  return reading('The link', () => {
    if (fragment.length > MAX_FRAGMENT_LENGTH) throw new InputError('it is too long to hold a voice');
    const [, version, payload = ''] = /^(\d+)\.([\w-]*)/.exec(fragment.slice(LINK_PREFIX.length)) ?? [];
    if (Number(version) > VERSION) throw new InputError('it was made by a newer Megabridge');
    return parseWith(ChipVoiceSchema, unpack(payload), 'its voice');
  });
}
