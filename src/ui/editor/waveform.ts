import { css, html, type TemplateResult } from 'lit';
import { encodeWav } from '../../files/wav.ts';
import type { Wave } from '../../voices/sampled.ts';

const COLUMNS = 320;
const FULL_SCALE = 32768;

export function wavOf({ samples, rate }: Wave): Uint8Array {
  return encodeWav(samples, rate);
}

/** A recording's outline, with its loop shaded. */
export function waveform({ samples, loop }: Wave): TemplateResult {
  const columns = Math.min(COLUMNS, samples.length);
  const [highs, lows]: [string[], string[]] = [[], []];
  for (let column = 0; column < columns; column++) {
    const run = samples.subarray((column * samples.length) / columns, ((column + 1) * samples.length) / columns);
    highs.push(`${column} ${-run.reduce((most, sample) => Math.max(most, sample), -FULL_SCALE)}`);
    lows.unshift(`${column} ${-run.reduce((least, sample) => Math.min(least, sample), FULL_SCALE)}`);
  }
  const [from, to] = [loop?.start ?? 0, loop?.end ?? 0].map((at) => (at * columns) / (samples.length || 1));
  return html`<svg class="waveform" viewBox="0 ${-FULL_SCALE} ${Math.max(1, columns - 1)} ${2 * FULL_SCALE}"
    preserveAspectRatio="none" aria-hidden="true">
    <path class="loop" d="M${from} ${-FULL_SCALE}H${to}V${FULL_SCALE}H${from}z" />
    <path class="outline" d="M0 0L${[...highs, ...lows, '0 0'].join('L')}z" />
  </svg>`;
}

export const waveformStyles = css`
  .waveform {
    min-width: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
  }
  .waveform .loop {
    fill: color-mix(in srgb, var(--good) 14%, transparent);
  }
  .waveform .outline {
    fill: color-mix(in srgb, var(--accent) 45%, transparent);
    stroke: var(--accent);
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
`;
