// The way into `transfer.ts`, whose patch formats are fetched only when something is imported, backed up or linked.
import { LINK_PREFIX } from '../../../library/link-prefix.ts';
import { reportError } from '../notices.ts';
import { libraryLoaded } from './library.ts';

/** Whatever goes wrong is told to the user. */
export function withTransfer(run: (transfer: typeof import('./transfer.ts')) => unknown): void {
  import('./transfer.ts').then(run).catch(reportError);
}

function followLink(): void {
  if (location.hash.startsWith(LINK_PREFIX)) withTransfer(({ openLink }) => openLink());
}

addEventListener('hashchange', followLink);
void libraryLoaded.then(followLink);
