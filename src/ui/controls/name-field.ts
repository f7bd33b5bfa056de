/** For a one-line field: Enter takes the text and Escape restores `original`. Both give the keys back to playing. */
export function nameFieldKeys(original: string): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    const field = event.target as HTMLInputElement;
    if (event.key === 'Escape') field.value = original;
    event.preventDefault();
    field.blur();
  };
}
