import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type axe from 'axe-core';
import { type Browser, type BrowserContext, chromium, type Locator, type Page } from 'playwright-core';
import { BROWSER_FLAGS } from './find-browser.ts';

export const DESKTOP = { width: 1280, height: 720 };
export const TABLET = { width: 820, height: 1180 };

export interface SessionOptions {
  /** Names of the virtual ports that are plugged in at the start. */
  inputs?: string[];
  outputs?: string[];
  /** `real` leaves the browser's own Web MIDI in place. */
  midi?: 'virtual' | 'refused' | 'absent' | 'real';
  viewport?: { width: number; height: number };
  touch?: boolean;
  /** Another tab of this context, with the same storage. */
  context?: BrowserContext;
  /** Script that runs before the page's own. */
  before?: string;
  hash?: string;
  serviceWorkers?: 'allow' | 'block';
}

interface SentMessage {
  port: string;
  bytes: number[];
  /** When it leaves the port, the timestamp that it was given, and when it was handed over. */
  time: number;
  stamp: number;
  sentAt: number;
}

export function launch(executablePath: string): Promise<Browser> {
  return chromium.launch({ executablePath, args: BROWSER_FLAGS });
}

/** The real page in real Chromium, with virtual MIDI ports and an ear at its output. */
export class Session {
  readonly page: Page;
  /** Uncaught errors of the page. */
  readonly errors: string[] = [];

  constructor(page: Page) {
    this.page = page;
    page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
  }

  static async open(browser: Browser, url: string, options: SessionOptions = {}): Promise<Session> {
    const {
      inputs = ['Keys'],
      outputs = ['Synth'],
      midi = 'virtual',
      viewport = DESKTOP,
      serviceWorkers = 'block',
    } = options;
    const context =
      options.context ?? (await browser.newContext({ viewport, hasTouch: options.touch, serviceWorkers }));
    context.setDefaultTimeout(20_000);
    const session = new Session(await context.newPage());
    const script = (name: string): string => readFileSync(resolve('test/browser', name), 'utf8');
    const virtual = `${script('virtual-midi.js')}
      virtualMidi.options.refuse = ${midi === 'refused'};
      for (const name of ${JSON.stringify(inputs)}) virtualMidi.plug('input', name);
      for (const name of ${JSON.stringify(outputs)}) virtualMidi.plug('output', name);`;
    const midiScript = { virtual, refused: virtual, absent: 'delete Navigator.prototype.requestMIDIAccess;', real: '' }[
      midi
    ];
    await session.page.addInitScript([script('output-tap.js'), midiScript, options.before].join('\n'));
    await session.page.goto(url + (options.hash ?? ''));
    await session.button('Panic').waitFor();
    return session;
  }

  get view(): Locator {
    return this.page.locator('main');
  }

  get dialog(): Locator {
    return this.page.getByRole('dialog');
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  radio(name: string): Locator {
    return this.page.getByRole('radio', { name, exact: true });
  }

  slider(name: string): Locator {
    return this.page.getByRole('slider', { name, exact: true });
  }

  async startAudio(): Promise<void> {
    await this.button('Start audio').click();
    await this.button('Start audio').waitFor({ state: 'detached' });
    await this.page.waitForFunction('outputTap.end > 0');
  }

  /** Shows a view, or one of a view's panels. */
  async show(name: string): Promise<void> {
    await this.page.getByRole('tab', { name, exact: true }).click();
  }

  /** Opens files as if they were dropped. */
  async open(...files: { path: string; bytes: Uint8Array }[]): Promise<void> {
    const payloads = files.map(({ path, bytes }) => ({
      name: path.replace(/.*\//, ''),
      mimeType: '',
      buffer: Buffer.from(bytes),
    }));
    await this.page.locator('input[type=file]').setInputFiles(payloads);
  }

  /** Clicks something that downloads a file, and gives that file. */
  async downloadFrom(control: Locator): Promise<{ path: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), control.click()]);
    return { path: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Opens our demo song, which then plays. */
  async playDemo(): Promise<void> {
    await this.page.getByRole('button', { name: 'Demo song' }).first().click();
    await this.slider('Position').waitFor();
  }

  /** Sends messages into an input, and gives the audio clock's time at that moment. */
  play(messages: number[] | number[][], input = 'Keys'): Promise<number> {
    const list = JSON.stringify(Array.isArray(messages[0]) ? messages : [messages]);
    return this.page.evaluate(`{
      const time = outputTap.context?.currentTime ?? 0;
      for (const bytes of ${list}) virtualMidi.play(${JSON.stringify(input)}, bytes);
      time }`);
  }

  async plug(type: 'input' | 'output', name: string): Promise<void> {
    await this.page.evaluate(
      `virtualMidi.plug('${type}', ${JSON.stringify(name)}); new Promise((done) => setTimeout(done, 30))`,
    );
  }

  async unplug(type: 'input' | 'output', name: string): Promise<void> {
    await this.page.evaluate(
      `virtualMidi.unplug('${type}', ${JSON.stringify(name)}); new Promise((done) => setTimeout(done, 30))`,
    );
  }

  /** All that an output was given, in the order in which it leaves the port. */
  async sent(output = 'Synth'): Promise<SentMessage[]> {
    const all: SentMessage[] = await this.page.evaluate('virtualMidi.sent');
    return all.filter(({ port }) => port === output).sort((a, b) => a.time - b.time);
  }

  /** `channel:key` of each note that is still on once everything queued has left. */
  async notesLeftOn(output = 'Synth'): Promise<string[]> {
    const on: string[] = [];
    for (const { bytes } of await this.sent(output)) {
      const [kind, note] = [bytes[0] >> 4, `${(bytes[0] & 15) + 1}:${bytes[1]}`];
      if (kind === 9 && bytes[2] > 0) on.push(note);
      else if ((kind === 8 || kind === 9) && on.includes(note)) on.splice(on.indexOf(note), 1);
    }
    return on;
  }

  audioTime(): Promise<number> {
    return this.page.evaluate('outputTap.context.currentTime');
  }

  /** The mono output for `seconds`, from now or from a time of the audio clock up to half a minute back. */
  async listen(seconds: number, from?: number): Promise<{ samples: Float32Array; rate: number }> {
    const start = from ?? (await this.audioTime());
    const samples: Float32Array = await this.page.evaluate(`outputTap.between(${start}, ${start + seconds})`);
    return { samples, rate: await this.page.evaluate('outputTap.context.sampleRate') };
  }

  /** The highest sample of the output over `seconds`. */
  async peak(seconds = 0.1, from?: number): Promise<number> {
    return (await this.listen(seconds, from)).samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
  }

  /** What axe finds in the whole page or, which is quicker, in a part of it: a line for each element. */
  async violations(part?: Locator): Promise<string[]> {
    if (!(await this.page.evaluate("'axe' in window"))) {
      await this.page.evaluate(
        readFileSync(createRequire(resolve('package.json')).resolve('axe-core/axe.min.js'), 'utf8'),
      );
    }
    const find = (element: Element): Promise<axe.AxeResults> =>
      (window as unknown as { axe: typeof axe }).axe.run(element, { resultTypes: ['violations'] });
    const { violations } = await (part ?? this.page.locator('html')).evaluate(find);
    return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target.flat().join(' > ')}`));
  }
}
