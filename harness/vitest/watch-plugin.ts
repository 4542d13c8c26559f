// Tells vitest which tests depend on which of the learner's files, for watch mode and `related`.
import { join } from "node:path";
import type { Plugin } from "vitest/config";
import { listChallenges } from "../../challenges/catalog.ts";
import { kataOf, testFileOf, withSlashes } from "../files/paths.ts";

export function watchKatas(root: string): Plugin {
  const folder = withSlashes(join(root, "katas"));
  const kataByTestFile = new Map(
    listChallenges().map(({ id }) => [testFileOf(id), kataOf(root, id)]),
  );
  const isInKatas = (file: string): boolean =>
    file.startsWith(`${folder}/`) && !file.startsWith(`${folder}/kept/`);
  const loaded = new Set<string>();
  let invalidate = (_file: string): void => {};

  /** Reruns every test when a file is new, because a kata may have failed to import that file. */
  function testsToRun(file: string): string[] | undefined {
    if (!isInKatas(file) || loaded.has(file)) return undefined;
    for (const other of loaded) invalidate(other);
    return [...kataByTestFile.keys()];
  }

  return {
    name: "pals:watch-katas",
    enforce: "pre",
    config: () => ({
      test: { watchTriggerPatterns: [{ pattern: /(?<!\.test)\.[cm]?[jt]s$/, testsToRun }] },
    }),
    configureVitest({ vitest }) {
      invalidate = (file) => vitest.invalidateFile(file);
    },
    watchChange(file, { event }) {
      if (event === "delete") loaded.delete(file);
    },
    transform(code, file) {
      if (isInKatas(file)) loaded.add(file);
      const kata = kataByTestFile.get(file);
      if (!kata) return undefined;
      // The setup file loads the kata by a computed path, which Vite cannot follow. This import
      // never runs, and only adds the dependency to the module graph.
      return { code: `${code}\n() => import(${JSON.stringify(kata)});\n`, map: null };
    },
  };
}
