import { afterAll, expect, inject, onTestFinished } from 'vitest';
import { launch, Session, type SessionOptions } from './session.ts';

export { DESKTOP, TABLET } from './session.ts';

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
