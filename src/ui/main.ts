import './shell/app.ts';
// These listen to the ports, the worklet and each other from the start, whichever view is shown.
import './state/hardware/sending.ts';
import './state/playing/learn.ts';
import './state/setups/set-list.ts';
import './state/songs/controls.ts';
import './state/voices/transfer-loader.ts';
import { ports } from './state/hardware/ports.ts';
import { restoreLastSong } from './state/songs/kept-song.ts';

// Without a service worker, as in a private window, the page works as long as it is online.
if (import.meta.env.PROD)
  addEventListener('load', () => navigator.serviceWorker?.register('offline.js').catch(() => {}));

void ports.enable();
void restoreLastSong();
