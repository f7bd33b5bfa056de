import { html, type TemplateResult } from 'lit';

/** Strokes on a 16 by 16 grid. */
const PATHS = {
  play: 'M4.5 2.5v11l9-5.5z',
  pause: 'M4 3h2v10H4zM10 3h2v10h-2z',
  stop: 'M3.5 3.5h9v9h-9z',
  record: 'M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9z',
  loop: 'M11 1.5l2.5 2.5L11 6.5M13.5 4H6a3.5 3.5 0 0 0-3.5 3.5M5 14.5L2.5 12 5 9.5M2.5 12H10a3.5 3.5 0 0 0 3.5-3.5',
  undo: 'M5.5 2.5L2.5 5.5l3 3M2.5 5.5H10a3.75 3.75 0 0 1 0 7.5H6',
  redo: 'M10.5 2.5l3 3-3 3M13.5 5.5H6a3.75 3.75 0 0 0 0 7.5h4',
  star: 'M8 1.8l1.9 4 4.3.6-3.1 3 .7 4.3L8 11.6l-3.8 2.1.7-4.3-3.1-3 4.3-.6z',
  plus: 'M8 3v10M3 8h10',
  close: 'M4 4l8 8M12 4l-8 8',
  copy: 'M5.5 5.5h8v8h-8zM2.5 10.5v-8h8',
  paste: 'M5.5 3.5h-2v11h9v-11h-2M5.5 1.8h5v3h-5z',
  trash: 'M2.5 4h11M6 4V2h4v2M4 4l.7 10h6.6L12 4',
  edit: 'M2.5 13.5l.7-3.2 8-8 2.5 2.5-8 8z',
  folder: 'M1.8 3h4.4l1.5 2h6.5v8H1.8z',
  download: 'M8 2v8M4.5 7L8 10.5 11.5 7M2.5 13.5h11',
  link: 'M6.5 9.5l3-3M7 4.5l1.2-1.2a3.1 3.1 0 0 1 4.5 4.5L11.5 9M9 11.5l-1.2 1.2a3.1 3.1 0 0 1-4.5-4.5L4.5 7',
  more: 'M3 8h.2M8 8h.2M13 8h.2',
  menu: 'M2.5 4h11M2.5 8h11M2.5 12h11',
  up: 'M4 10l4-4 4 4',
  down: 'M4 6l4 4 4-4',
  left: 'M10 4L6 8l4 4',
  right: 'M6 4l4 4-4 4',
  swap: 'M10.5 2l3 3-3 3M13.5 5h-10M5.5 8l-3 3 3 3M2.5 11h10',
  keys: 'M2 3h12v10H2zM6 3v10M10 3v10M6 3v5M10 3v5',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1',
  help: 'M5.5 5.8a2.5 2.5 0 1 1 3.6 2.3C8.4 8.5 8 9 8 10M8 13v.1',
} as const;

export type IconName = keyof typeof PATHS;

/** Decoration only: the button that holds it needs a label of its own. */
export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}
