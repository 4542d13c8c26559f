import type { Command } from "commander";
import { parseSeed } from "../../harness/files/seed.ts";
import { lazy } from "../tools/lazy.ts";

const ID = "a challenge: 3, 03, x2 or its folder's name";
const SEED = ["--seed <n>", "use this seed instead of the workbook's", parseSeed] as const;

/** Treats `pals` without a command as `pals watch`. A mistyped command is still an error. */
export function defaultToWatch(args: string[]): string[] {
  return args.length === 0 || /^--(poll|seed)/.test(args[0]!) ? ["watch", ...args] : args;
}

export function addWorkbookCommands(program: Command): void {
  program.commandsGroup("Workbook:");
  program
    .command("watch")
    .description("test a challenge on every save (the default)")
    .argument("[id]", ID)
    .option("--poll", "detect saves by polling, for WSL and containers")
    .option(...SEED)
    .action(lazy(() => import("./commands/watch.ts"), "watch"));
  program
    .command("init")
    .description("create a workbook, without overwriting any file")
    .argument("[dir]", "where to create it")
    .action(lazy(() => import("./commands/stubs.ts"), "init"));
  program
    .command("export")
    .description("copy your work into a project of its own, to keep in git")
    .argument("<dir>", "a new or empty folder")
    .action(lazy(() => import("./commands/export.ts"), "exportWorkbook"));
  program
    .command("list")
    .description("show your progress")
    .action(lazy(() => import("./commands/progress.ts"), "list"));
  program
    .command("history")
    .description("show your attempts, with their test runs and times")
    .argument("[id]", `${ID} (default: all)`)
    .action(lazy(() => import("./commands/progress.ts"), "history"));
  program
    .command("run")
    .description("run your code on the puzzle, or run a TypeScript file")
    .argument("[id|file]", `${ID}; or a file such as scratch.ts`)
    .option("--practice", "use your practice puzzle instead of the official one")
    .option("--seed <n>", "use the practice puzzle of this seed", parseSeed)
    .action(lazy(() => import("./commands/run.ts"), "run"));
  program
    .command("check")
    .description("test your files once")
    .argument("[id...]", `${ID} (default: 1 to 8, and the side katas you have started)`)
    .option(...SEED)
    .option("--workbook <dir...>", "check each of these workbooks, and print one row for each")
    .option("--json", "print the results as JSON")
    .option("--junit <file>", "also write the results as JUnit XML")
    .action(lazy(() => import("./commands/check.ts"), "check"));
  program
    .command("tests")
    .description("grade the tests that you wrote, on correct code and on known bugs")
    .argument("[id...]", `${ID} (default: all that have a test file)`)
    .option("--workbook <dir...>", "grade each of these workbooks, and print one row for each")
    .option("--json", "print the grades as JSON")
    .option("--junit <file>", "also write the grades as JUnit XML")
    .action(lazy(() => import("./commands/tests.ts"), "tests"));
  program
    .command("lesson")
    .description("read a lesson")
    .argument("[id]", ID)
    .action(lazy(() => import("./commands/help.ts"), "lesson"));
  program
    .command("book")
    .description("open the lessons in a browser, with live figures and a workbench")
    .argument("[id]", `${ID} (default: the contents)`)
    .option("--out <dir>", "only write the pages, into this folder")
    .action(lazy(() => import("./commands/book.ts"), "book"));
  program
    .command("hint")
    .description("get the next of three hints for the function that is failing")
    .argument("[id]", ID)
    .option("--tests", "get a hint for a bug that your own tests miss")
    .action(lazy(() => import("./commands/help.ts"), "hint"));
  program
    .command("solution")
    .description("show a reference solution")
    .argument("<id>", ID)
    .option("--yes", "do not ask for confirmation if you have not passed yet")
    .action(lazy(() => import("./commands/help.ts"), "solution"));
  program
    .command("reset")
    .description("go back to the stub with a new puzzle, and keep a copy of your work")
    .argument("[id...]", ID)
    .option("--all", "reset every challenge")
    .option("--yes", "do not ask for confirmation")
    .action(lazy(() => import("./commands/stubs.ts"), "reset"));
  program
    .command("solve")
    .description("watch the reference solutions at work (spoilers)")
    .argument("[id...]", ID)
    .option("--official", "solve the official puzzles")
    .option("--seed <n>", "solve the practice puzzles of this seed", parseSeed)
    .action(lazy(() => import("./commands/run.ts"), "solve"));
  program
    .command("import")
    .description("download or copy the official Cryptopals files")
    .argument("[source]", "a folder or a base URL", "https://cryptopals.com/static/challenge-data")
    .action(lazy(() => import("./commands/import.ts"), "importFiles"));
}
