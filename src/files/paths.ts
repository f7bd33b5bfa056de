import { oneLine } from './text.ts';

/** A backslash, or a part that is empty, `.` or `..`. */
const UNTIDY = /\\|\/\/|\/$|(?:^|\/)\.\.?(?:\/|$)/;

/** Forward slashes, with `.` and inner `..` folded away. */
export function normalisePath(path: string): string {
  if (!UNTIDY.test(path)) return path;
  const parts: string[] = [];
  for (const part of path.split(/[\\/]+/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return (path.startsWith('/') ? '/' : '') + parts.join('/');
}

export function joinPath(folder: string, path: string): string {
  return normalisePath(folder === '' ? path : `${folder}/${path}`);
}

/** `a/b/Song.smp` gives `a/b`; a bare name gives the empty string. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** At any depth. Everything is under the empty folder. */
export function isUnder(path: string, folder: string): boolean {
  return folder === '' || path.startsWith(`${folder}/`);
}

/** `a/b/Song.smp` gives `Song.smp`. */
export function baseName(path: string): string {
  let start = path.length;
  while (start > 0 && path[start - 1] !== '/' && path[start - 1] !== '\\') start--;
  return path.slice(start);
}

/** A dot at the very start begins no extension. */
function stemLength(name: string): number {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? dot : name.length;
}

/** `a/b/Song.smp` gives `Song`. */
export function stemOf(path: string): string {
  const name = baseName(path);
  return name.slice(0, stemLength(name));
}

/** `a/b/Song.SMP` gives `smp`. */
export function extensionOf(path: string): string {
  const name = baseName(path);
  return name.slice(stemLength(name) + 1).toLowerCase();
}

/** Turns any name into one that every system accepts as a single file, inside the folder it is written to. */
export function safeFileName(name: string): string {
  const plain = oneLine(name)
    .replace(/[<>:"/\\|?*]/g, '_')
    .slice(0, 80)
    .replace(/[\ud800-\udbff]$/, '')
    .replace(/^[. ]+|[. ]+$/g, '');
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(plain) ? `_${plain}` : plain || 'untitled';
}

/** As a playlist wants them: `track 2` before `track 10`, and a rip's hex numbers in order, as in `09`, `0A`, `10`. */
export function inListOrder(paths: readonly string[]): string[] {
  // With a hundred or more, the numbers are decimal.
  const isHex = !paths.some((path) => /^\d{3}/.test(baseName(path)));
  const collator = new Intl.Collator('en', { numeric: true });
  const keyOf = (path: string): string =>
    path.replace(/(?<=^|\/)[\dA-F]{2}(?=[ ._-][^/]*$)/, (digits) => String(Number.parseInt(digits, 16)));
  return paths
    .map((path) => ({ path, key: isHex ? keyOf(path) : path }))
    .sort((a, b) => collator.compare(a.key, b.key))
    .map(({ path }) => path);
}
