/** A fault in what the user gave us. Its message is one plain sentence, fit to be shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** Whether the sentence already names its file. */
  readonly named: boolean;

  /** Parsers give only the cause, as a clause: `the voice table starts outside the file`. */
  constructor(cause: string, fileName?: string) {
    // No stack is ever shown, and taking one costs more than reading a small file.
    const depth: unknown = Reflect.get(Error, 'stackTraceLimit');
    Reflect.set(Error, 'stackTraceLimit', 0);
    super(fileName === undefined ? cause : `${fileName}: ${cause.replace(/\.$/, '')}.`);
    Reflect.set(Error, 'stackTraceLimit', depth);
    this.named = fileName !== undefined;
  }
}

/** A bug of ours that a file brought out. It is no `InputError`, so no reader or test takes it for damage. */
class ProgramError extends Error {
  override readonly name = 'ProgramError';

  constructor(cause: unknown, fileName: string) {
    super(`${fileName}: it could not be handled, because of a fault in Megabridge.`, { cause });
  }
}

/** Runs `read`, and makes whatever it throws a sentence that names the file. */
export function reading<T>(fileName: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error.named ? error : new InputError(error.message, fileName);
    throw error instanceof ProgramError ? error : new ProgramError(error, fileName);
  }
}

/** The value, or nothing if the data that it is read from is damaged. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The sentence to show for anything thrown. The language's own errors speak to programmers, and are not shown. */
export function sentenceOf(error: unknown): string {
  const isOwn = [TypeError, RangeError, ReferenceError, SyntaxError].some((kind) => error instanceof kind);
  return error instanceof Error && !isOwn ? error.message : 'That failed, because of a fault in Megabridge.';
}
