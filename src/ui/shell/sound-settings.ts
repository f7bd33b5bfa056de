import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { ConsoleModel, FmChip, Region } from '../../chips/console.ts';
import '../controls/control.ts';
import { DEFAULT_EFFECTS } from '../../audio/effect-settings.ts';
import { checkbox } from '../controls/checkbox.ts';
import { Dialog } from '../controls/dialog.ts';
import { optionsOf, select } from '../controls/select.ts';
import { EFFECT_FIELDS, type EffectField, effects, setEffect } from '../state/effects.ts';
import { consoleModel, LOUDEST_DECIBELS, masterLevel, QUIETEST_DECIBELS, sound } from '../state/sound.ts';

const CHIPS = optionsOf<FmChip>({ ym2612: 'YM2612, with its grit', ym3438: 'YM3438, clean' });
const REGIONS = optionsOf<Region>({ ntsc: 'NTSC, 60 Hz', pal: 'PAL, 50 Hz' });

function changeModel(change: Partial<ConsoleModel>): void {
  consoleModel.set({ ...consoleModel.get(), ...change });
}

function effectControl({ key, label, min, max, step, unit }: EffectField): TemplateResult {
  return html`<mb-control class=${key} data-learn="effects.${key}" label=${label} min=${min} max=${max} step=${step}
    reset=${DEFAULT_EFFECTS[key]} .value=${effects.get()[key]} .unit=${() => unit}
    @mb-input=${({ detail }: CustomEvent<number>) => setEffect(key, detail)}></mb-control>`;
}

function describeDevice(): string {
  const context = sound.state.get() === 'running' ? sound.graph?.context : undefined;
  if (!context) return 'Audio has not been started.';
  const milliseconds = Math.round(1000 * (context.baseLatency + (context.outputLatency || 0)));
  return `The audio device runs at ${context.sampleRate / 1000} kHz, and reports ${milliseconds} ms of delay.`;
}

/** The master level, the keyboard's effects and the console model. Keys still play while it is open. */
@customElement('mb-sound-settings')
export class SoundSettings extends Dialog<never> {
  static override styles = [
    Dialog.styles,
    css`
      .grid {
        display: grid;
        grid-template-columns: 1fr 1fr;
        gap: 6px 10px;
      }
      .chorus, .delay {
        grid-column: span 2;
      }
      h3 {
        margin-top: 8px;
      }
      label.stack {
        gap: 3px;
      }
    `,
  ];

  protected override get heading(): string {
    return 'Sound';
  }

  protected override renderBody(): TemplateResult {
    const { chip, region, lowPass } = consoleModel.get();
    return html`<div class="stack">
      <mb-control data-learn="master.level" label="Master level" min=${QUIETEST_DECIBELS} max=${LOUDEST_DECIBELS}
        centre=${QUIETEST_DECIBELS} .value=${masterLevel.get()} .unit=${() => 'dB'}
        @mb-input=${({ detail }: CustomEvent<number>) => masterLevel.set(detail)}></mb-control>
      <h3>Effects on the keyboard</h3>
      <div class="grid">${EFFECT_FIELDS.map(effectControl)}</div>
      <h3>Console</h3>
      <div class="grid">
        <label class="stack">FM chip
          ${select({ options: CHIPS, value: chip, choose: (chosen) => changeModel({ chip: chosen }) })}
        </label>
        <label class="stack">Clock
          ${select({ options: REGIONS, value: region, choose: (chosen) => changeModel({ region: chosen }) })}
        </label>
      </div>
      ${checkbox('Model 1 filter: the warm, dark output of the first consoles', lowPass, (on) => changeModel({ lowPass: on }))}
      <p class="muted">${describeDevice()}</p>
    </div>`;
  }
}
