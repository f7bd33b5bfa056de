import { computed, Signal } from '@lit-labs/signals';
import { type CSSResultGroup, LitElement } from 'lit';
import { baseStyles } from './style/base.ts';

/**
 * A component that draws itself again when a signal that it read changes. Its own styles go after `View.styles`.
 * Lit's `SignalWatcher` is not used, because its finalization registry keeps every element alive (version 0.3).
 */
export class View extends LitElement {
  static override styles: CSSResultGroup = baseStyles;
  readonly #watcher = new Signal.subtle.Watcher(() => this.requestUpdate());

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopWatching();
  }

  protected override performUpdate(): void {
    if (!this.isUpdatePending) return;
    this.#stopWatching();
    const drawing = computed(() => super.performUpdate());
    if (this.isConnected) this.#watcher.watch(drawing);
    drawing.get();
  }

  #stopWatching(): void {
    this.#watcher.unwatch(...Signal.subtle.introspectSources(this.#watcher));
  }
}

/** The value of the `<input>` or `<textarea>` that an event came from. */
export function inputValue(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

export function isChecked(event: Event): boolean {
  return (event.target as HTMLInputElement).checked;
}
