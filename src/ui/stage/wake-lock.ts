import { signal } from '@lit-labs/signals';
import { currentView } from '../state/navigation.ts';
import { watch } from '../state/watch.ts';

/** Whether the browser has agreed to keep the screen on. */
export const isAwake = signal(false);

let lock: WakeLockSentinel | undefined;
let turn = Promise.resolve();

async function follow(): Promise<void> {
  const wanted = currentView.get() === 'stage' && document.visibilityState === 'visible';
  if (!wanted) await lock?.release();
  else if (lock?.released ?? true) {
    lock = await navigator.wakeLock?.request('screen');
    lock?.addEventListener('release', () => isAwake.set(false));
    isAwake.set(lock !== undefined);
  }
}

/** A refusal, as on a low battery, shows in `isAwake`. */
function followInTurn(): void {
  turn = turn.then(follow).catch(() => isAwake.set(false));
}

watch(() => currentView.get(), followInTurn);
// The browser drops the lock whenever the page is hidden.
document.addEventListener('visibilitychange', followInTurn);
