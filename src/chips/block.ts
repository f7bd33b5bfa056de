/**
 * The chips render in blocks of at most this many samples, and count time from the start of the present block.
 * One chip finishes its block before another begins, so all chips share their scratch buffers.
 */
export const MAX_BLOCK = 256;

/** A time so far off (over an hour) that nothing is lost by checking again then. It is still a small integer. */
export const FAR_FUTURE = 1 << 28;
