import { unlessDamaged } from '../../files/input-error.ts';
import type { SongFormat } from '../format.ts';
import { isBinarySong, openBinary } from './binary.ts';
import { isRom } from './rom/image.ts';
import { openRom } from './rom/open.ts';
import { isSource, openSource } from './source/open.ts';
import { VARIANTS } from './variants/variants.ts';

export const format: SongFormat = {
  ids: VARIANTS.map(({ id }) => id),
  extensions: [...new Set(VARIANTS.flatMap(({ extensions }) => extensions))],
  recognises: ({ file }) =>
    isRom(file.bytes) || isSource(file.bytes) || (unlessDamaged(() => isBinarySong(file)) ?? false),
  open(source) {
    if (isRom(source.file.bytes)) return openRom(source);
    return isSource(source.file.bytes) ? openSource(source) : openBinary(source);
  },
};
