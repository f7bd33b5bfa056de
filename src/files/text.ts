const HEAD_BYTES = 512;
const TELLING_BYTES = 64 * 1024;
/** Up to here the engine's own search for line ends is the quicker. */
const SHORT_TEXT = 64 * 1024;
const STRAY_CONTROLS = 2;
const BYTES_A_STRAY = 64;
const [TAB, LINE_FEED, RETURN, SPACE, NO_BREAK_SPACE, BYTE_ORDER_MARK] = [9, 10, 13, 32, 0xa0, 0xfeff];

const decoders = new Map<string, InstanceType<typeof TextDecoder>>();

/** Never fatal: an exception costs more than decoding a small file. What does not decode becomes U+FFFD. */
function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = decoders.get(encoding) ?? new TextDecoder(encoding);
  decoders.set(encoding, decoder);
  return decoder.decode(bytes);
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

/** Valid UTF-8 can hold U+FFFD itself, and then keeps its size when it is encoded again. */
function holdsOwnReplacements(bytes: Uint8Array, utf8: string): boolean {
  return bytes.includes(0xbd) && encodeText(utf8).length === bytes.length;
}

/** Whole lines from where a text stops being ASCII, enough to tell its encoding by. */
function tellingPart(bytes: Uint8Array): Uint8Array {
  if (bytes.length <= TELLING_BYTES) return bytes;
  let start = 0;
  while (start < bytes.length && bytes[start] < 0x80) start++;
  const part = bytes.subarray(Math.max(0, start - 1), start + TELLING_BYTES);
  const end = part.lastIndexOf(LINE_FEED);
  return end > 0 && start + TELLING_BYTES < bytes.length ? part.subarray(0, end) : part;
}

function decodeBytewise(bytes: Uint8Array): string {
  const part = tellingPart(bytes);
  const utf8 = decodeAs('utf-8', part);
  if (!utf8.includes('\ufffd') || isMostlyUtf8(utf8) || holdsOwnReplacements(part, utf8))
    return part === bytes ? utf8 : decodeAs('utf-8', bytes);
  const shiftJis = decodeAs('shift_jis', part);
  return decodeAs(!shiftJis.includes('\ufffd') && JAPANESE.test(shiftJis) ? 'shift_jis' : 'windows-1252', bytes);
}

/** UTF-16 shows in its byte-order mark, or else in the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, HEAD_BYTES);
  const zeros = [0, 0];
  for (let index = 0; index < head.length; index++) if (head[index] === 0) zeros[index & 1]++;
  if (zeros[1] > head.length / 4 && zeros[0] < head.length / 32) return 'utf-16le';
  if (zeros[0] > head.length / 4 && zeros[1] < head.length / 32) return 'utf-16be';
  return undefined;
}

/** By hand, because `replace` takes seconds over millions of matches. A text-mode copy of CR LF makes CR CR LF. */
function tidy(text: string): string {
  const units = new DataView(new ArrayBuffer(2 * text.length));
  let size = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const endsLater = code === RETURN && (text[index + 1] === '\n' || text.startsWith('\r\n', index + 1));
    if (code === BYTE_ORDER_MARK || endsLater) continue;
    units.setUint16(size, code === RETURN ? LINE_FEED : code === NO_BREAK_SPACE ? SPACE : code, true);
    size += 2;
  }
  return decodeAs('utf-16le', new Uint8Array(units.buffer, 0, size));
}

/** A text file however it was saved (UTF-8, UTF-16, Shift-JIS or Windows-1252), with `\n` line ends and no BOM. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  const text = order ? decodeAs(order, bytes) : decodeBytewise(bytes);
  const dosEndOfFile = text.endsWith('\x1a');
  const whole = dosEndOfFile ? text.slice(0, -1) : text;
  const body = whole.length <= SHORT_TEXT ? whole.replaceAll('\r\n', '\n') : whole;
  return /[\r\u00a0\ufeff]/.test(body) ? tidy(body) : body;
}

/** Whether the start of a file is free of the control codes that any binary data has. A few strays are forgiven. */
export function looksLikeText(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, HEAD_BYTES);
  if (utf16Order(head)) return true;
  let controls = 0;
  for (let index = 0; index < head.length; index++) if (head[index] < TAB) controls++;
  return controls <= STRAY_CONTROLS && controls * BYTES_A_STRAY <= head.length;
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
