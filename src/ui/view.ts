import { SignalWatcher } from '@lit-labs/signals';
import { type CSSResultGroup, LitElement } from 'lit';
import { baseStyles } from './style/base.ts';

/** A component that draws itself again when a signal that it read changes. Its own styles go after `View.styles`. */
export class View extends SignalWatcher(LitElement) {
  static override styles: CSSResultGroup = baseStyles;

  /** Drawn once more after it has left the page, as by a timer, it would watch its signals and so live for ever. */
  protected override shouldUpdate(): boolean {
    return this.isConnected;
  }
}

/** The value of the `<input>` or `<textarea>` that an event came from. */
export function inputValue(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

export function isChecked(event: Event): boolean {
  return (event.target as HTMLInputElement).checked;
}
