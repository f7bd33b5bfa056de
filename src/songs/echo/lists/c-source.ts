import { SLOT_COUNT } from '../program.ts';

export const C_FILE = /\.(c|h|cpp|hpp|cc)$/i;
export const RESOURCE_FILE = /\.res$/i;

const NOT_CODE = /\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|\/\/.*|^[ \t]*#.*/gm;
const ARRAY = /\b(\w{1,80})\s*\[[^[\]]{0,80}\]\s*=\s*\{([^{}]*)\}/g;
const CAST = /\([^()]*\)|&/g;
const END_OF_LIST = /^(0|NULL|nullptr|)$/;
/** SGDK's resource compiler: `BIN symbol "path"`, and options. */
const RESOURCE = /^[ \t]*BIN[ \t]+(\w+)[ \t,]+(?:"([^"\n]+)"|([^\s,]+))/gim;

/** The name of each array, and the text between its braces. */
export function* cArrays(text: string): Generator<[string, string]> {
  for (const [, name, body] of text.replace(NOT_CODE, '').matchAll(ARRAY)) yield [name, body];
}

/** The symbols of an array of pointers, up to the null one that closes it. None for any other array. */
export function cList(body: string): string[] {
  const symbols: string[] = [];
  for (const item of body.split(',', SLOT_COUNT)) {
    const symbol = item.replace(CAST, '').trim();
    if (END_OF_LIST.test(symbol)) break;
    if (!/^[a-z_]\w*$/i.test(symbol)) return [];
    symbols.push(symbol);
  }
  return symbols;
}

/** Each binary resource's symbol and path. */
export function* resources(text: string): Generator<[string, string]> {
  for (const [, symbol, quoted, bare] of text.matchAll(RESOURCE)) yield [symbol, quoted ?? bare];
}
