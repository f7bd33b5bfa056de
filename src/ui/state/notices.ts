import { signal } from '@lit-labs/signals';
import { sentenceOf } from '../../files/input-error.ts';

export interface Notice {
  readonly text: string;
  /** A problem is announced at once, and stays longer. */
  readonly tone?: 'news' | 'problem';
  /** Lines behind a disclosure, such as the files that failed. */
  readonly details?: readonly string[];
  readonly action?: { readonly label: string; run(): void };
  /** Called when it is no longer shown, and so too late for its action. */
  gone?(): void;
}

const MOST_SHOWN = 3;

export const notices = signal<readonly Notice[]>([]);

function show(next: readonly Notice[]): void {
  const gone = notices.get().filter((notice) => !next.includes(notice));
  notices.set(next);
  for (const notice of gone) notice.gone?.();
}

export function dismiss(notice: Notice): void {
  show(notices.get().filter((shown) => shown !== notice));
}

/** For when the user tries again, and the old causes would be taken for the new attempt's. */
export function dismissProblems(): void {
  show(notices.get().filter(({ tone }) => tone !== 'problem'));
}

export function notify(notice: Notice): void {
  show([...notices.get().filter(({ text }) => text !== notice.text), notice].slice(-MOST_SHOWN));
}

export function reportError(error: unknown): void {
  notify({ tone: 'problem', text: sentenceOf(error) });
}
