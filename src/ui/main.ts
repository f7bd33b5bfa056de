import './shell/app.ts';
import { ports } from './state/ports.ts';
import { restoreLastSong } from './state/song.ts';

import.meta.glob(
  [
    './state/{library,playing,learn,set-list,hardware}.ts',
    './library/library-panel.ts',
    './editor/voice-view.ts',
    './parts/{keyboard-zones,learn-button}.ts',
    './hardware/{output,destination}-select.ts',
  ],
  { eager: true },
);

void ports.enable();
void restoreLastSong();
