// Parses the command line. Exit status: 0 for success, 1 if tests fail or an answer is uncertain,
// and 2 for wrong arguments or bad input.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError } from "commander";
import { PACKAGE_ROOT } from "../challenges/package-root.ts";
import { describeBrokenInstallation } from "../harness/files/installation.ts";
import { escapeControls } from "../lib/bytes/escape.ts";
import { describeError } from "./files/errors.ts";
import { note } from "./terminal/print.ts";
import { addToolCommands } from "./tools/program.ts";
import { addWorkbookCommands, defaultToWatch } from "./workbook/program.ts";

function fail(error: unknown): never {
  // A reader such as `head` has closed the pipe, which is not an error.
  if ((error as NodeJS.ErrnoException | undefined)?.code === "EPIPE") process.exit();
  // Print on exit, after the loop has restored the screen and unfinished files are removed.
  const isMissingModule = (error as NodeJS.ErrnoException)?.code === "ERR_MODULE_NOT_FOUND";
  const reason = describeError(error);
  const advice = isMissingModule ? describeBrokenInstallation(reason) : undefined;
  process.on("exit", () => note(`pals: ${advice ?? reason}`));
  process.exit(2);
}

const program = new Command("pals")
  .description(
    "Learn Cryptopals Set 1 test first, and keep the tools.\n" +
      "For learning and puzzles only: XOR and ECB protect nothing.",
  )
  .version(JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")).version)
  .exitOverride()
  .configureOutput({ writeErr: (text) => process.stderr.write(escapeControls(text)) })
  .showHelpAfterError("Add --help to see how to use this command.");
addWorkbookCommands(program);
addToolCommands(program);

process.stdout.on("error", fail);
process.on("uncaughtException", fail);
try {
  await program.parseAsync(defaultToWatch(process.argv.slice(2)), { from: "user" });
} catch (error) {
  if (!(error instanceof CommanderError)) fail(error);
  process.exitCode = error.exitCode === 0 ? 0 : 2;
}
