import { readChallengeFile } from "../../../challenges/catalog.ts";

/** The first content of a learner's test file: the imports, and a place for each function. */
export function starterTests(id: string): string {
  const stub = readChallengeFile(id, "stub.ts");
  const names = [...stub.matchAll(/^export (?:function\*?|class) (\w+)/gm)].map(([, name]) => name);
  const groups = names.map(
    (name) =>
      `describe("${name}", () => {\n  test.todo("say here what it does with one input");\n});\n`,
  );
  return `// Your own tests for ${id}.ts. The comments in that file are the contract.
//
// A test looks like this. Spreading bytes into an array makes a Buffer and a Uint8Array compare equal.
//
//   test("reverses two bytes", () => {
//     expect([...reverse(Uint8Array.of(1, 2))]).toEqual([2, 1]);
//   });
import { describe, expect, test } from "vitest";
import { ${names.join(", ")} } from "./${id}.ts";

${groups.join("\n")}`;
}
