import { InputError } from '../../files/input-error.ts';
import type { SongFormat } from '../format.ts';
import { isBinarySong, openBinary } from './binary.ts';
import { VARIANTS } from './variants/variants.ts';

export const format: SongFormat = {
  ids: VARIANTS.map(({ id }) => id),
  extensions: [...new Set(VARIANTS.flatMap(({ extensions }) => extensions)), 'sfx'],
  recognises({ file: { bytes } }) {
    try {
      return isBinarySong(bytes);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  },
  open: openBinary,
};
