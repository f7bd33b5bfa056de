import { signal } from '@lit-labs/signals';
import { sentenceOf } from '../../files/input-error.ts';

export interface Notice {
  readonly text: string;
  /** A problem stays until it is dismissed; news fades by itself. */
  readonly tone?: 'news' | 'problem';
  /** Lines behind a disclosure, such as the files that failed. */
  readonly details?: readonly string[];
  readonly action?: { readonly label: string; run(): void };
}

const NEWS_MILLISECONDS = 8000;
const MOST_SHOWN = 4;

export const notices = signal<readonly Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.set(notices.get().filter((shown) => shown !== notice));
}

export function notify(notice: Notice): void {
  notices.set([...notices.get().filter(({ text }) => text !== notice.text), notice].slice(-MOST_SHOWN));
  if (notice.tone !== 'problem') setTimeout(() => dismiss(notice), NEWS_MILLISECONDS);
}

export function reportError(error: unknown): void {
  notify({ tone: 'problem', text: sentenceOf(error) });
}
