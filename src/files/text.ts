function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * Most accented Windows-1252 text is also valid Shift-JIS, where `é` and the next letter make one kanji.
 * Real Japanese has full-width characters in a row, or several half-width katakana.
 */
const JAPANESE = /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff9f]{2}|[\u3000-\u30ff]|(^|\s)[\u4e00-\u9fff](\s|$)/;

/** A stray byte in UTF-8, as a paste into an old editor leaves, must not garble the rest. */
function isMostlyUtf8(lenient: string): boolean {
  let [good, bad] = [0, 0];
  for (let index = 0; index < lenient.length; index++) {
    const code = lenient.charCodeAt(index);
    if (code === 0xfffd) bad++;
    else if (code > 0x7f) good++;
  }
  return good > 2 * bad;
}

function decodeBytewise(bytes: Uint8Array): string {
  const utf8 = decodeStrictly(bytes, 'utf-8');
  if (utf8 !== undefined) return utf8;
  const lenient = new TextDecoder().decode(bytes);
  if (isMostlyUtf8(lenient)) return lenient;
  const shiftJis = decodeStrictly(bytes, 'shift_jis');
  return shiftJis !== undefined && JAPANESE.test(shiftJis) ? shiftJis : new TextDecoder('windows-1252').decode(bytes);
}

/** UTF-16 shows in its byte-order mark, or else in the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  for (const [index, byte] of head.entries()) if (byte === 0) zeros[index & 1]++;
  if (zeros[1] > head.length / 4 && zeros[0] < head.length / 32) return 'utf-16le';
  if (zeros[0] > head.length / 4 && zeros[1] < head.length / 32) return 'utf-16be';
  return undefined;
}

/** A text file however it was saved (UTF-8, UTF-16, Shift-JIS or Windows-1252), with `\n` line ends and no BOM. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  const text = order ? new TextDecoder(order).decode(bytes) : decodeBytewise(bytes);
  const dosEndOfFile = text.endsWith('\x1a');
  return (dosEndOfFile ? text.slice(0, -1) : text)
    .replaceAll('\ufeff', '')
    .replace(/\r\r?\n|\r/g, '\n')
    .replaceAll('\u00a0', ' ');
}

/** A name field of a binary file: cut at its first zero byte, and trimmed. */
export function decodeName(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeBytewise(end < 0 ? bytes : bytes.subarray(0, end)).trim();
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Keeps a name from a file on one line and free of terminal escapes. */
export function oneLine(name: string): string {
  return name.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e]+/gu, ' ').trim();
}
