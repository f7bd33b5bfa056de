/** A fault in what the user gave us. Its message is one plain sentence, fit to be shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** Whether the sentence already names its file. */
  readonly named: boolean;

  /** Parsers give only the cause, as a clause: `the voice table starts outside the file`. */
  constructor(cause: string, fileName?: string) {
    super(fileName === undefined ? cause : `${fileName}: ${cause.replace(/\.$/, '')}.`);
    this.named = fileName !== undefined;
  }
}

/** Runs `read`, and puts the file's name before the cause of any `InputError` that has none yet. */
export function reading<T>(fileName: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError && !error.named ? new InputError(error.message, fileName) : error;
  }
}

/** The sentence to show for anything thrown. */
export function sentenceOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
