import { oneLine } from './text.ts';

/** Forward slashes, with `.` and inner `..` folded away. */
export function normalisePath(path: string): string {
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

/** `a/b/Song.smp` gives `Song.smp`. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** `a/b/Song.smp` gives `Song`. */
export function stemOf(path: string): string {
  return baseName(path).replace(/(?<=.)\.[^.]*$/, '');
}

/** `a/b/Song.SMP` gives `smp`. */
export function extensionOf(path: string): string {
  return baseName(path)
    .slice(stemOf(path).length + 1)
    .toLowerCase();
}

/** Turns any name into one that every system accepts as a single file, inside the folder it is written to. */
export function safeFileName(name: string): string {
  const plain = oneLine(name)
    .replace(/[<>:"/\\|?*]/g, '_')
    .slice(0, 80)
    .replace(/^[. ]+|[. ]+$/g, '');
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(plain) ? `_${plain}` : plain || 'untitled';
}
