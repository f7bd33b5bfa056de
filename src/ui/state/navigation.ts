import { signal } from '@lit-labs/signals';

export type ViewName = 'voice' | 'parts' | 'songs' | 'hardware' | 'stage';
export type SongPanelName = 'Voices' | 'Bank' | 'List' | 'Slots' | 'Pads' | 'Events' | 'About';

export const currentView = signal<ViewName>('voice');
/** The Songs view's panel that was last asked for. A song may have nothing for it. */
export const songPanel = signal<SongPanelName>('Voices');
/** On a narrow screen the library is a drawer. */
export const isLibraryOpen = signal(false);
