import { afterAll, expect, inject, onTestFinished } from 'vitest';
import { centsBetween, hertzOfKey, peak, pitchOf } from '../support/signal.ts';
import { launch, Session, type SessionOptions } from './session.ts';

export { DESKTOP, TABLET } from './session.ts';

export const HEARD = 0.01;
export const SILENT = 0.001;

let browser: ReturnType<typeof launch> | undefined;

afterAll(async () => {
  await (await browser)?.close();
  browser = undefined;
});

/** Opens the page with empty storage. It is closed when the test ends, and an uncaught error in it fails the test. */
export async function openPage(options: SessionOptions = {}) {
  browser ??= launch(inject('browserPath'));
  const session = await Session.open(await browser, inject('pageUrl'), options);
  onTestFinished(async () => {
    await (options.context ? session.page : session.page.context()).close();
    expect(session.errors).toEqual([]);
  });
  return session;
}

export const expectSound = (session: Session) => expect.poll(() => session.peak()).toBeGreaterThan(HEARD);
export const expectSilence = (session: Session) => expect.poll(() => session.peak()).toBeLessThan(SILENT);

/** Waits until the output is this key. By default it allows for the games' own tables, which are a little out of tune. */
export async function expectKey(session: Session, key: number, cents = 20) {
  const centsOff = async () => {
    const { samples, rate } = await session.listen(0.15);
    return peak(samples) > HEARD ? Math.abs(centsBetween(pitchOf(samples, rate), hertzOfKey(key))) : 1200;
  };
  await expect.poll(centsOff, { interval: 1 }).toBeLessThan(cents);
}
