/** For the keydown of a group of tabs or radio buttons: two keys choose the one before or after, going round at the ends. */
export function chooseByArrows(role: 'tab' | 'radio', back: string, on: string): (event: KeyboardEvent) => void {
  return (event) => {
    const members = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(`[role=${role}]`)];
    const [at, step] = [members.indexOf(event.target as HTMLElement), { [back]: -1, [on]: 1 }[event.key]];
    if (at < 0 || !step || event.shiftKey) return;
    event.preventDefault();
    const next = members.at((at + step) % members.length);
    next?.focus();
    next?.click();
  };
}
