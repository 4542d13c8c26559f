/** Invalid input. The message names the cause and is safe to print. */
export class InputError extends Error {
  override name = "InputError";
}

/** A position in a text, counted from 1 as in an editor. */
export interface Position {
  line: number;
  column: number;
}

/** Text that is not valid in the format that it was decoded as. */
export class DecodeError extends InputError {
  override name = "DecodeError";
  readonly line: number;
  readonly column: number;
  /** The message without the position. */
  readonly reason: string;

  constructor(reason: string, { line, column }: Position) {
    super(`line ${line}, column ${column}: ${reason}`);
    this.line = line;
    this.column = column;
    this.reason = reason;
  }
}

/** Runs `work`, and returns its `InputError` instead of throwing it. Other errors are bugs. */
export function attempt<Result>(work: () => Result): { result?: Result; error?: InputError } {
  try {
    return { result: work() };
  } catch (error) {
    if (error instanceof InputError) return { error };
    throw error;
  }
}
