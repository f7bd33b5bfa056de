export const C_FILE = /\.(c|h|cpp|hpp|cc)$/i;
export const RESOURCE_FILE = /\.res$/i;

const NOT_CODE = /\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|\/\/.*|^[ \t]*#.*/gm;
const ARRAY = /\b(\w{1,80})\s*\[[^[\]]{0,80}\]\s*=\s*\{([^{}]*)\}/g;
const CAST = /\([^()]*\)|&/g;
const END_OF_LIST = /^(0|NULL|nullptr|)$/;
/** SGDK's resource compiler: `BIN symbol "path"`, and options. */
const RESOURCE = /^[ \t]*BIN[ \t]+(\w+)[ \t,]+(?:"([^"\n]+)"|([^\s,]+))/gim;

/** The name of each array, and the text between its braces. */
export function cArrays(text: string): [string, string][] {
  return Array.from(text.replace(NOT_CODE, ' ').matchAll(ARRAY), ([, name, body]) => [name, body]);
}

/** The symbols of each array of pointers, up to the null one that closes it. */
export function cLists(text: string): string[][] {
  return cArrays(text).flatMap(([, body]) => {
    const items = body.split(',').map((item) => item.replace(CAST, '').trim());
    const symbols = items.slice(
      0,
      [...items, ''].findIndex((item) => END_OF_LIST.test(item)),
    );
    return symbols.length > 0 && symbols.every((symbol) => /^[a-z_]\w*$/i.test(symbol)) ? [symbols] : [];
  });
}

/** Each binary resource's symbol and path. */
export function resources(text: string): [string, string][] {
  return Array.from(text.matchAll(RESOURCE), ([, symbol, quoted, bare]) => [symbol, quoted ?? bare]);
}
