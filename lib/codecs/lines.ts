import { DecodeError } from "../errors.ts";

/** Decodes each line on its own. An error names its line in the whole text. */
export function mapLines(text: string, decodeLine: (line: string) => Uint8Array): Uint8Array[] {
  const lines = text.split(/\r\n|\r|\n/);
  if (lines.at(-1) === "") lines.pop();
  return lines.map((line, index) => {
    try {
      return decodeLine(line);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      throw new DecodeError(error.reason, { line: index + 1, column: error.column });
    }
  });
}
