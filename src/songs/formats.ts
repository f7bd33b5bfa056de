import { format as echo } from './echo/format.ts';
import type { SongFormat } from './format.ts';
import { format as saturn } from './saturn/format.ts';
import { format as smdl } from './smdl/format.ts';
import { format as smf } from './smf/format.ts';
import { format as smps } from './smps/format.ts';
import { format as v3 } from './v3/format.ts';
import { format as vgm } from './vgm/format.ts';

/** In the order of detection: signatures first, then the formats that must be told by their structure. */
export const SONG_FORMATS: readonly SongFormat[] = [vgm, smf, smdl, v3, saturn, smps, echo];
