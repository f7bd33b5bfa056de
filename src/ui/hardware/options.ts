import type { Option } from '../controls/select.ts';

/** The sixteen MIDI channels, as people count them, each after `prefix`. */
export function channelOptions(prefix = ''): Option<number>[] {
  return Array.from({ length: 16 }, (_, channel) => [channel, `${prefix}${channel + 1}`]);
}

/** `none`, then the ports by name. One that is chosen but not plugged in stays on the list. */
export function portOptions(
  plugged: ReadonlyMap<string, string>,
  chosen: string | null,
  none: string,
  prefix = '',
): Option<string | null>[] {
  const options = [...plugged.keys()].map((name): Option<string> => [name, prefix + name]);
  if (chosen !== null && !plugged.has(chosen)) options.push([chosen, `${prefix}${chosen} (unplugged)`]);
  return [[null, none], ...options];
}
