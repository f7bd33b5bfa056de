import { hex } from '../../../files/hex.ts';
import type { Emitter } from './emitter.ts';
import { operandsStart } from './lines.ts';

/** Finds the ASCII of a macro's name in any encoding: as it is, or with the zeros of UTF-16 between. */
const MACRO_NAME = /s(\0?)m\1p\1s\1h\1e\1a\1d\1e\1r/i;

const LENIENT_UTF_8 = new TextDecoder();

function bytesAsText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

/** A quick test that spares most text files their decoding. */
export function mentionsHeaderMacro(bytes: Uint8Array): boolean {
  return MACRO_NAME.test(LENIENT_UTF_8.decode(bytes));
}

/**
 * Changes a file as a string of its own bytes, or UTF-16 units. ASCII reads the same there in every encoding,
 * and all that is not changed comes back as it was: comments, line ends, a byte-order mark.
 */
function editUndecoded(bytes: Uint8Array, edit: (text: string) => string): Uint8Array {
  const raw = bytesAsText(bytes);
  const found = MACRO_NAME.exec(raw);
  if (!found?.[1]) return Uint8Array.from(edit(raw).split(''), (unit) => unit.charCodeAt(0));
  const isLittle = found.index % 2 === 0;
  const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = Array.from({ length: bytes.length >> 1 }, (_, index) =>
    String.fromCharCode(source.getUint16(index * 2, isLittle)),
  );
  const text = edit(units.join(''));
  const result = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) result.setUint16(index * 2, text.charCodeAt(index), isLittle);
  return new Uint8Array(result.buffer);
}

function replaceOperand(line: string, operand: number, value: number): string {
  const [code] = line.split(';', 1);
  const start = operandsStart(code);
  const operands = code.slice(start).split(',');
  if (operand >= operands.length) return line;
  operands[operand] = operands[operand].replace(/\S(.*\S)?/, () => hex(value));
  return code.slice(0, start) + operands.join(',') + line.slice(code.length);
}

/** The source with those operands changed that make `assembled` differ from `wanted`. */
export function rewriteSource(file: Uint8Array, assembled: Emitter, wanted: Uint8Array): Uint8Array {
  return editUndecoded(file, (text) => {
    const linesAndEnds = text.split(/(\r\r?\n|\r|\n)/);
    for (const [offset, fields] of assembled.fields) {
      for (const { line, operand, value, shift, mask } of fields) {
        const [before, after] = [assembled.bytes[offset], wanted[offset]].map((byte) => (byte >> shift) & mask);
        // Bits that the macro set by itself stay out of the operand.
        const written = (value & ~mask & 0xff) | (after & ~(before & ~value));
        if (before === after || written === value || line.file !== undefined) continue;
        const index = (line.number - 1) * 2;
        linesAndEnds[index] = replaceOperand(linesAndEnds[index], operand, written);
      }
    }
    return linesAndEnds.join('');
  });
}
