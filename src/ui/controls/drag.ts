interface DragHandlers {
  move?(event: PointerEvent): void;
  /** Also when the system takes the pointer away. */
  end?(): void;
}

/** Follows the pointer that went down in `start` until it lifts, wherever it goes. Other fingers are left alone. */
export function followDrag(start: PointerEvent, { move, end }: DragHandlers): void {
  const element = start.currentTarget as HTMLElement;
  const listening = new AbortController();
  const on = (type: 'pointermove' | 'pointerup' | 'pointercancel', handle: (event: PointerEvent) => void): void =>
    addEventListener(type, (event) => event.pointerId === start.pointerId && handle(event), {
      signal: listening.signal,
    });
  const finish = (): void => {
    listening.abort();
    end?.();
  };
  element.setPointerCapture(start.pointerId);
  if (move) on('pointermove', move);
  on('pointerup', finish);
  on('pointercancel', finish);
}
