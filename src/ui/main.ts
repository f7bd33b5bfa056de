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

// Without a service worker, as in a private window, the page works as long as it is online.
if (import.meta.env.PROD)
  addEventListener('load', () => navigator.serviceWorker?.register('offline.js').catch(() => {}));

void ports.enable();
void restoreLastSong();
