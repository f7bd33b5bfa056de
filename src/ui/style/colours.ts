/** One for each of sixteen channels or parts: bright enough for a dark stage, and unlike their neighbours. */
export const CHANNEL_COLOURS: readonly string[] = [
  ...['#ffb547', '#5cc8ff', '#ff7eb6', '#6fe3a1', '#b69cff', '#ff8f66'],
  ...['#4fe0d8', '#d6e85c', '#8fa8ff', '#c9d1e0', '#f2a3ff', '#e8c79a'],
  ...['#9be86f', '#ff9aa2', '#7fd0c0', '#ffe07a'],
];
