// Files from the user's disk: gathered from a drop or a picker, through all their folders.
import { isClutter } from '../../files/archive.ts';
import { InputError } from '../../files/input-error.ts';
import { MAX_FILES } from '../../files/limits.ts';
import { pickFiles } from './pick-files.ts';

/** A file of the user's. With a handle, which only some browsers give, it can be read again when it changes. */
export interface DiskFile {
  readonly path: string;
  readonly blob: File;
  readonly handle?: FileSystemFileHandle;
}

interface HandleItem {
  getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
}

interface Pickers {
  showOpenFilePicker?(options: { multiple: boolean }): Promise<FileSystemHandle[]>;
  showDirectoryPicker?(): Promise<FileSystemHandle>;
}

function gather(files: DiskFile[], file: DiskFile): void {
  if (files.push(file) > MAX_FILES) throw new InputError(`That is more than the limit of ${MAX_FILES} files.`);
}

async function walkHandle(handle: FileSystemHandle, path: string, files: DiskFile[]): Promise<void> {
  if (handle instanceof FileSystemFileHandle) {
    if (!isClutter(path)) gather(files, { path, blob: await handle.getFile(), handle });
  } else if (handle instanceof FileSystemDirectoryHandle && !isClutter(`${path}/`)) {
    for await (const [name, inner] of handle.entries()) await walkHandle(inner, `${path}/${name}`, files);
  }
}

/** The older way into a dropped folder, for browsers without handles. */
async function walkEntry(entry: FileSystemEntry, files: DiskFile[]): Promise<void> {
  const path = entry.fullPath.slice(1);
  if (isClutter(path)) return;
  if (entry.isFile)
    return gather(files, {
      path,
      blob: await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle)),
    });
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const readSome = (): Promise<FileSystemEntry[]> => new Promise((...settle) => reader.readEntries(...settle));
  for (let entries = await readSome(); entries.length > 0; entries = await readSome()) {
    for (const inner of entries) await walkEntry(inner, files);
  }
}

export function listedFiles(files: Iterable<File>): DiskFile[] {
  return Array.from(files, (blob) => ({ path: blob.webkitRelativePath || blob.name, blob })).filter(
    ({ path }) => !isClutter(path),
  );
}

/** Must be called during the drop event, after which its items are gone. */
export async function droppedFiles({ items }: DataTransfer): Promise<DiskFile[]> {
  const dropped = Array.from(items, (item) => ({
    file: item.getAsFile(),
    entry: item.webkitGetAsEntry(),
    pending: item.kind === 'file' ? (item as HandleItem).getAsFileSystemHandle?.().catch(() => null) : null,
  }));
  const files: DiskFile[] = [];
  for (const { file, entry, pending } of dropped) {
    const handle = await pending;
    if (handle) await walkHandle(handle, handle.name, files);
    else if (entry?.isDirectory) await walkEntry(entry, files);
    else if (file) gather(files, { path: file.name, blob: file });
  }
  return files;
}

/** Gives none if the user cancels. */
export async function askForFiles(folder: boolean): Promise<DiskFile[]> {
  const pickers = window as Pickers;
  let handles: FileSystemHandle[] | undefined;
  try {
    handles = await (folder
      ? pickers.showDirectoryPicker?.().then((handle) => [handle])
      : pickers.showOpenFilePicker?.({ multiple: true }));
  } catch (error) {
    if ((error as Error).name === 'AbortError') return [];
  }
  if (!handles) return listedFiles(await pickFiles({ folder }));
  const files: DiskFile[] = [];
  for (const handle of handles) await walkHandle(handle, handle.name, files);
  return files;
}
