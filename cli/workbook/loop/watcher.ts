import { readdirSync, statSync, watch } from "node:fs";
import { basename, join, sep } from "node:path";
import { KEPT_FOLDER } from "../../files/keep.ts";

/** One save in an editor causes a burst of events, so wait for it to end. */
const SETTLE_MS = 10;
const POLL_MS = 100;
/** Events can stop without warning, as when the folder is replaced, so also poll slowly. */
const SAFETY_NET_MS = 1000;
const SOURCE = /^[^.].*\.[cm]?[jt]s$|^package\.json$/;

/**
 * Calls `onSave` when a source file in the folder is written, replaced or removed. It watches the
 * folder and not a file, because many editors save by renaming a new file over the old one.
 * `isOutdated` is asked about the other files that the last run depended on, such as data files.
 */
export function watchSaves(
  folder: string,
  { poll, isOutdated, onSave }: { poll: boolean; isOutdated(): boolean; onSave(): void },
): void {
  let seen = snapshot(folder);
  const look = (): void => {
    const now = snapshot(folder);
    if (now === seen && !isOutdated()) return;
    seen = now;
    onSave();
  };
  const settle = setTimeout(look, SETTLE_MS);
  const watcher = poll ? undefined : unlessSystemError(() => watch(folder, () => settle.refresh()));
  watcher?.on("error", () => watcher.close());
  setInterval(look, watcher ? SAFETY_NET_MS : POLL_MS);
}

function snapshot(folder: string): string {
  const names =
    unlessSystemError(() => readdirSync(folder, { recursive: true, encoding: "utf8" })) ?? [];
  return names
    .filter((name) => SOURCE.test(basename(name)) && !name.startsWith(KEPT_FOLDER + sep))
    .map((name) => {
      const stats = unlessSystemError(() => statSync(join(folder, name)));
      return `${name} ${stats?.ino} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
    })
    .join("\n");
}

/** Ignores system errors, such as a vanished file or too many watches, so polling can continue. */
function unlessSystemError<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    return undefined;
  }
}
