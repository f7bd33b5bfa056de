/** The CPU time that one input may take. Only a long run is timed, so that a slow machine fails no test. */
export const MOST_SECONDS = process.env.FUZZ_RUNS ? 2 : Infinity;
