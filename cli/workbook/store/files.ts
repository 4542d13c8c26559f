import { rmSync, writeFileSync } from "node:fs";
import { fileError } from "../../files/errors.ts";

/** Returns whether it created the file. It makes no folders, as katas/ may only have been renamed. */
export function createIfAbsent(path: string, content: string | Uint8Array): boolean {
  try {
    writeFileSync(path, content, { flag: "wx" });
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === "EEXIST" && syscall === "open") return false;
    // A full disk can leave a partial file. Remove it, because `init` skips files that exist.
    if (syscall === "write") rmSync(path, { force: true });
    throw fileError("write", path, error);
  }
}

export const asJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
