/** Read or written for a whole song, with its repeats played out. Large game songs come to a tenth of it. */
export const MAX_EVENTS = 500_000;
/** On one tick of one track. It bounds the work of a step. */
export const MAX_EVENTS_AT_ONCE = 4096;
/** What all of a song's loops together may yield in a second, at its fastest tempo. */
export const MAX_LOOP_EVENTS_A_SECOND = 50_000;
/** Ticks on which something happens, in one pass. A song is cut there. */
export const MAX_STEPS = 250_000;
/** Sounds that one song selects: more than all the tone banks that a Saturn can number hold. */
export const MAX_PATCHES = 4096;
export const MAX_TICK = 2 ** 30;
/** Decoded samples of one bank, or of one song's banks together: ten times the main bank of a large DS game. */
export const MAX_BANK_SAMPLES = 32_000_000;
