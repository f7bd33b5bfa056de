import { signal } from '@lit-labs/signals';

export const VIEWS = ['voice', 'parts', 'songs', 'hardware', 'stage'] as const;
export type ViewName = (typeof VIEWS)[number];

export const currentView = signal<ViewName>('voice');
/** The name of the Songs view's panel that was last asked for. */
export const songPanel = signal('');
/** On a narrow screen the library is a drawer. */
export const isLibraryOpen = signal(false);
