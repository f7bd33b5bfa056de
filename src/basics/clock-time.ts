/** `83.4` gives `1:23`, or with one decimal `1:23.4`. */
export function clockTime(seconds: number, decimals = 0): string {
  const scale = 10 ** decimals;
  const whole = Math.floor(seconds * scale + 1e-6) / scale;
  return `${Math.floor(whole / 60)}:${(whole % 60).toFixed(decimals).padStart(decimals > 0 ? 3 + decimals : 2, '0')}`;
}
