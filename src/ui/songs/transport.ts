import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { nearestBeat } from '../../engine/timeline/bars.ts';
import '../controls/control.ts';
import { MOST_SEMITONES, SPEED_PERCENT } from '../state/songs/controls.ts';
import { playback } from '../state/songs/playback.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import './seek-bar.ts';
import { transportButtons } from './transport-buttons.ts';

/** Under this, A and B were meant as the same place. */
const SHORTEST_SPAN_SECONDS = 0.1;

/** Play, pause and stop, the seek bar, the two kinds of loop, and the song's speed and key. */
@customElement('mb-transport')
export class Transport extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        gap: 4px;
        align-items: center;
      }
      button.icon {
        width: 34px;
      }
      mb-seek-bar {
        flex: 1 0 330px;
        margin: 0 8px;
      }
      .span {
        width: 54px;
        padding: 0;
      }
      mb-control {
        width: 116px;
        margin-left: 2px;
      }
    `,
  ];

  /** A, while B is still to come. */
  @state() private mark: number | null = null;

  /** The song that `mark` was set in. */
  #markedSong: string | null = null;

  override willUpdate(): void {
    if (this.#markedSong !== playback.songKey.get()) this.mark = null;
    this.#markedSong = playback.songKey.get();
  }

  override render(): TemplateResult {
    const [loops, isSet] = [playback.loops.get(), playback.repeat.get() !== null];
    const isHalfSet = !isSet && this.mark !== null;
    const next = isHalfSet ? 'End the loop at this beat' : 'Begin an A–B loop at this beat';
    return html`
      ${transportButtons()}
      <mb-seek-bar .mark=${this.mark}></mb-seek-bar>
      <button class="icon" data-learn="song.loop" aria-label="Loop" aria-pressed=${loops} title="Go on at the song’s loop point"
        @click=${() => playback.setLoops(!loops)}>${icon('loop')}</button>
      <button class="span" aria-pressed=${isSet || isHalfSet} @click=${this.#stepSpan}
        title="${isSet ? 'End the A–B loop' : next}. You can also drag across the piano roll.">${isHalfSet ? 'Set B' : 'A–B'}</button>
      <mb-control data-learn="song.speed" label="Speed" min=${SPEED_PERCENT.min} max=${SPEED_PERCENT.max} reset="100" centre="100"
        .value=${Math.round(100 * playback.speed.get())} .unit=${() => '%'}
        @mb-input=${({ detail }: CustomEvent<number>) => playback.setSpeed(detail / 100)}></mb-control>
      <mb-control data-learn="song.transpose" label="Song transposition" caption="Key" min=${-MOST_SEMITONES} max=${MOST_SEMITONES}
        .value=${playback.transpose.get()} .unit=${() => 'st'}
        @mb-input=${({ detail }: CustomEvent<number>) => playback.setTranspose(detail)}></mb-control>
    `;
  }

  #stepSpan(): void {
    const timeline = playback.timeline.get();
    if (!timeline) return;
    const [here, mark] = [nearestBeat(timeline, playback.seconds()), this.mark];
    this.mark = null;
    if (playback.repeat.get()) playback.setRepeat(null);
    else if (mark === null) this.mark = here;
    else if (Math.abs(here - mark) > SHORTEST_SPAN_SECONDS)
      playback.setRepeat({ from: Math.min(mark, here), to: Math.max(mark, here) });
  }
}
