// Loaded with --import: prints the process's peak resident kilobytes as it exits.
import { existsSync, readFileSync } from "node:fs";

const STATUS = "/proc/self/status";

process.on("exit", () => {
  // On Linux, maxRSS starts at the parent's size.
  const own = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))[1];
  console.error(own || process.resourceUsage().maxRSS);
});
