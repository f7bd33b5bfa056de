import { html, svg, type TemplateResult } from 'lit';
import { OPERATORS, targetsOf } from '../../library/editing/operators.ts';
import { isCarrier } from '../../voices/registers.ts';

const HALF_BOX = 5.75;
const MIDDLE = 29;

/** By algorithm, the x and y of OP1-OP4. Sound flows to the right. */
// biome-ignore format: a row for each algorithm
const PLACES: readonly (readonly number[])[] = [
  [10, 29, 25.5, 29, 41, 29, 56.5, 29],
  [14, 20, 14, 38, 34, 29, 52, 29],
  [32, 20, 14, 38, 32, 38, 52, 29],
  [14, 20, 32, 20, 32, 38, 52, 29],
  [20, 20, 40, 20, 20, 38, 40, 38],
  [18, 29, 41, 14, 41, 29, 41, 44],
  [21, 14, 41, 14, 41, 29, 41, 44],
  [32, 10.5, 32, 23.5, 32, 36.5, 32, 49.5],
];

function wire(fromX: number, fromY: number, toX: number, toY: number): string {
  const bend = (fromX + toX) / 2;
  return `M${fromX} ${fromY}C${bend} ${fromY} ${bend} ${toY} ${toX} ${toY}`;
}

export function describeAlgorithm(algorithm: number): string {
  const links = OPERATORS.flatMap((from) => targetsOf(algorithm, from).map((to) => `${from + 1} into ${to + 1}`));
  const carriers = OPERATORS.filter((index) => isCarrier(algorithm, index)).map((index) => index + 1);
  const heard = `${carriers.length > 1 ? 'carriers' : 'carrier'} ${carriers.join(', ')}`;
  return `Algorithm ${algorithm}: ${[links.join(', '), heard].filter(Boolean).join('; ')}`;
}

/** Carriers are filled and lead to the output; modulators are outlined. The loop on OP1 is its feedback. */
export function algorithmDiagram(algorithm: number): TemplateResult {
  const places = OPERATORS.map((index) => PLACES[algorithm].slice(2 * index, 2 * index + 2));
  const carriers = places.filter((_, index) => isCarrier(algorithm, index));
  const outputX = places[3][0] + HALF_BOX + (carriers.length > 1 ? 12 : 4);
  const modulations = places.flatMap(([x, y], from) =>
    targetsOf(algorithm, from).map((to) => wire(x + HALF_BOX, y, places[to][0] - HALF_BOX, places[to][1])),
  );
  const [feedbackX, feedbackY] = places[0];
  return html`<svg class="diagram" viewBox="0 0 72 58" aria-hidden="true">
    <path class="modulator wire" d=${modulations.join('')} />
    <circle class="${isCarrier(algorithm, 0) ? 'carrier' : 'modulator'} wire"
      cx=${feedbackX - HALF_BOX + 0.5} cy=${feedbackY - HALF_BOX + 0.5} r="3" />
    <path class="carrier wire" d=${carriers.map(([x, y]) => wire(x + HALF_BOX, y, outputX, MIDDLE)).join('')} />
    <path class="carrier" d="M${outputX - 1} ${MIDDLE - 2.6}l4.4 2.6-4.4 2.6z" fill="currentColor" />
    ${places.map(
      ([x, y], index) => svg`<g class=${isCarrier(algorithm, index) ? 'carrier' : 'modulator'}>
        <rect x=${x - HALF_BOX} y=${y - HALF_BOX} width=${2 * HALF_BOX} height=${2 * HALF_BOX} rx="2.6" />
        <text x=${x} y=${y + 3}>${index + 1}</text>
      </g>`,
    )}
  </svg>`;
}
