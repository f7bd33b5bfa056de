import { editor } from './state/voices/editor.ts';
import { View } from './view.ts';

/**
 * A view that every edit redraws. A MIDI knob sends many times in a frame, on the thread where notes arrive too, so
 * under a sweep it draws once a frame.
 */
export class PacedView extends View {
  protected override async scheduleUpdate(): Promise<void> {
    if (editor.isSwept) await new Promise(requestAnimationFrame);
    super.scheduleUpdate();
  }
}
