import type { NamedFile } from '../../files/file-set.ts';
import { baseName } from '../../files/paths.ts';
import { encodeText } from '../../files/text.ts';

const sources = import.meta.glob<string>('../../../demos/smps/*.asm', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const built = import.meta.glob<() => NamedFile[]>('../../../demos/*/index.ts', { import: 'files' });

/** A demo's files, as a user might have dropped them. */
export async function demoFiles(name: string): Promise<NamedFile[]> {
  if (name !== 'smps') return (await built[`../../../demos/${name}/index.ts`]())();
  return Object.entries(sources).map(([path, text]) => ({ path: baseName(path), bytes: encodeText(text) }));
}
