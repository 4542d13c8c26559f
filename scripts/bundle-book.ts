// Builds the book, so that `pals book` has little more to do than to copy files.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { makePages } from "../book/pages/book.ts";

/** Classic scripts, because browsers do not load ES modules in a page opened from disk. */
const FOR_BROWSERS = { bundle: true, format: "iife", minify: true, metafile: true } as const;

/** `readBook` adds the breaker's models, so that the package holds only one copy of them. */
const leaveOutTables: Plugin = {
  name: "leave-out-tables",
  setup({ onLoad }) {
    onLoad({ filter: /tables\.json$/ }, () => ({ contents: "export default NGRAM_TABLES;" }));
  },
};

export async function bundleBook(outdir: string): Promise<void> {
  const worker = await build({
    ...FOR_BROWSERS,
    entryPoints: ["book/browser/workbench/worker.ts"],
    outfile: join(outdir, "worker.js"),
    plugins: [leaveOutTables],
  });
  const entryPoints: BuildOptions["entryPoints"] = {
    book: "book/browser/styles/book.css",
    copy: "book/browser/copy-buttons.ts",
    figures: "book/browser/figures/main.tsx",
    workbench: "book/browser/workbench/main.tsx",
  };
  const pages = await build({ ...FOR_BROWSERS, entryPoints, outdir });
  const sources = Object.keys({ ...worker.metafile.inputs, ...pages.metafile.inputs });
  writeFileSync(join(outdir, "licences.txt"), licencesOf(sources));
  for (const [name, content] of makePages()) writeFileSync(join(outdir, name), content);
}

/** The licences of the bundled packages must be included with every copy of the book. */
function licencesOf(sources: string[]): string {
  const packages = sources.map(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? ".",
  );
  return [...new Set(packages.sort())]
    .map((folder) => {
      const { name } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))!;
      return `# ${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
    })
    .join("\n");
}
