import type { SoundDriver } from './sound-driver.ts';

/** Requests $F0 and $F1 take 254 frames from end to end. */
const FADE_SPEED = 2;

export function fadeIn(driver: SoundDriver): void {
  driver.fade(-1, FADE_SPEED);
}

export function fadeOut(driver: SoundDriver): void {
  driver.fade(1, FADE_SPEED);
}

/** Requests $F0 to $FF. A volume that goes up is an attenuation that goes down. */
export const COMMAND_REQUESTS: readonly ((driver: SoundDriver) => void)[] = [
  fadeIn,
  fadeOut,
  (driver) => driver.stopMusic(),
  (driver) => driver.stopEffects(),
  (driver) => driver.pause(),
  (driver) => driver.resume(),
  (driver) => driver.setTranspose('music', driver.music.transposition + 1),
  (driver) => driver.setTranspose('music', driver.music.transposition - 1),
  (driver) => driver.setTranspose('effects', driver.effects.transposition + 1),
  (driver) => driver.setTranspose('effects', driver.effects.transposition - 1),
  (driver) => driver.setVolume('music', driver.music.volume - 1),
  (driver) => driver.setVolume('music', driver.music.volume + 1),
  (driver) => driver.setVolume('effects', driver.effects.volume - 1),
  (driver) => driver.setVolume('effects', driver.effects.volume + 1),
  (driver) => driver.initialise(driver.region),
  (driver) => driver.initialise(driver.region),
];
