import { NEVER } from '../../voices/sampled.ts';

const LAST_PLAIN_CODE = 32;
/** The driver's milliseconds for codes 33 to 126. Source: pret/pmd-sky. */
const LONG_TIMES = [
  35, 40, 45, 51, 57, 64, 72, 80, 88, 98, 109, 120, 131, 144, 158, 172, 188, 204, 222, 240, 260, 281, 303, 327, 352,
  378, 406, 435, 466, 498, 532, 568, 606, 645, 686, 729, 775, 822, 871, 923, 977, 1030, 1090, 1150, 1220, 1280, 1350,
  1420, 1570, 1650, 1740, 1820, 1910, 2010, 2100, 2200, 2310, 2410, 2520, 2640, 2750, 2880, 3000, 3130, 3260, 3400,
  3550, 3690, 3840, 4000, 4160, 4330, 4500, 4670, 4850, 5040, 5230, 5430, 5630, 5840, 6050, 6270, 6490, 6720, 6960,
  7200, 7450, 7710, 7970, 8240, 8520, 8800, 9090, 10000,
];

/** The length of an envelope stage. Code 127 never ends. */
export function stageMilliseconds(code: number, multiplier = 1): number {
  const time = code <= LAST_PLAIN_CODE ? code : LONG_TIMES[code - LAST_PLAIN_CODE - 1];
  return time === undefined ? NEVER * 1000 : time * multiplier;
}
