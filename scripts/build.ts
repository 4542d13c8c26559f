// Compiles the source into the folder that is named. update-dist.mjs calls this.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { build, type Plugin } from "esbuild";
import { bundleBook } from "./bundle-book.ts";

const out = process.argv[2]!;
const tsc = ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json", "--outDir", out];
execFileSync(process.execPath, tsc, { stdio: "inherit" });
rmSync(`${out}/lib/crack/models/tables.json`, { force: true });

/** These commands find coaches and the test host by their own paths, so they must stay put. */
const leaveWorkbookCommands: Plugin = {
  name: "leave-workbook-commands",
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/commands\// }, ({ path }) => ({
      path: `./workbook/commands/${basename(path)}`,
      external: true,
    }));
  },
};

// Node spends over a millisecond on every module it loads, so the tools are bundled to start fast.
await build({
  entryPoints: ["cli/main.js"],
  absWorkingDir: out,
  outdir: "cli",
  allowOverwrite: true,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  external: ["#ngram-tables"],
  plugins: [leaveWorkbookCommands],
});
chmodSync(`${out}/cli/main.js`, 0o755);

await bundleBook(`${out}/book/site`);
