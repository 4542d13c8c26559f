import { InputError } from "../../lib/errors.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
};

export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code = "", path } = error as NodeJS.ErrnoException;
  const cause = CAUSES[code];
  if (!cause) return error.message;
  return path ? `${path}: ${cause}` : cause;
}

/** Adds the file's name, as the user typed it, to a system error. */
export function fileError(action: "read" | "write", name: string, error: unknown): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === undefined || code === "EPIPE") return error;
  return new InputError(`cannot ${action} ${name}: ${CAUSES[code] ?? message}`);
}
