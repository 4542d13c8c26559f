// Compiles lib/, challenges/ and cli/ into dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { build, type Plugin } from "esbuild";

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});

/** These commands find coaches and the test host by their own paths, so they must stay put. */
const leaveWorkbookCommands: Plugin = {
  name: "leave-workbook-commands",
  setup({ onResolve }) {
    onResolve({ filter: /commands\// }, ({ importer, path }) =>
      basename(importer) === "workbook.js"
        ? { path: `./commands/${basename(path)}`, external: true }
        : undefined,
    );
  },
};

// Node spends over a millisecond on every module it loads, so the tools are bundled to start fast.
await build({
  entryPoints: ["dist/cli/main.js"],
  outdir: "dist/cli",
  allowOverwrite: true,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  plugins: [leaveWorkbookCommands],
});
chmodSync("dist/cli/main.js", 0o755);
