import { InputError, sentenceOf } from '../../files/input-error.ts';

/** What a worker offers: functions whose arguments and results are plain data. */
type Calls = Record<string, (...args: never[]) => unknown>;

interface Request {
  readonly id: number;
  readonly name: string;
  readonly args: never[];
}

type Reply =
  | { readonly id: number; readonly result: unknown }
  | { readonly id: number; readonly failure: string }
  | { readonly progress: number };

function reply(message: Reply): void {
  postMessage(message);
}

/** In a worker: tells the page how far the present call has come, 0-1. */
export function reportProgress(progress: number): void {
  reply({ progress });
}

/** In a worker: answers the page's calls. */
export function answer(calls: Calls): void {
  addEventListener('message', async ({ data: { id, name, args } }: MessageEvent<Request>) => {
    try {
      reply({ id, result: await calls[name](...args) });
    } catch (error) {
      reply({ id, failure: sentenceOf(error) });
    }
  });
}

/** The page's side of a worker. */
export class Caller<Offered extends Calls> {
  onProgress: ((share: number) => void) | undefined;
  readonly #worker: Worker;
  readonly #waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  #calls = 0;
  #isOver = false;

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.onerror = () => this.end('A part of Megabridge could not be loaded; reload the page and try again.');
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('progress' in data) return this.onProgress?.(data.progress);
      if ('failure' in data) this.#waiting.get(data.id)?.reject(new InputError(data.failure));
      else this.#waiting.get(data.id)?.resolve(data.result);
      this.#waiting.delete(data.id);
    };
  }

  get isOver(): boolean {
    return this.#isOver;
  }

  call<Name extends keyof Offered & string>(
    name: Name,
    ...args: Parameters<Offered[Name]>
  ): Promise<Awaited<ReturnType<Offered[Name]>>> {
    const id = this.#calls++;
    this.#worker.postMessage({ id, name, args });
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  /** Ends the worker wherever it is. The calls that wait fail with this sentence. */
  end(sentence: string): void {
    this.#isOver = true;
    this.#worker.terminate();
    for (const { reject } of this.#waiting.values()) reject(new InputError(sentence));
    this.#waiting.clear();
  }
}
