// Runs the learner's functions on the puzzle, inside the worker.
import { runAttack } from "../../challenges/puzzles/attacks.ts";
import { lacksOfficialFile } from "../../challenges/puzzles/official.ts";
import { isStubError } from "./calls.ts";
import { describeThrown, findStub } from "./failures.ts";
import { heartbeat, tellRunner } from "./link.ts";

export function attackWithKata(
  root: string,
  { id, practice }: { id: string; practice: boolean },
  seed: number,
  kata: object,
): void {
  const officialIn = practice || lacksOfficialFile(root, id) ? undefined : root;
  const attack = runAttack(
    id,
    kata,
    { seed, officialIn },
    {
      beforeCall: heartbeat,
      // Report each step, so that the runner has the earlier results if a later step hangs.
      onProgress: (soFar) => tellRunner({ type: "attacked", attack: soFar }),
      describeError(error, name) {
        if (!isStubError(error)) return `${name} failed. ${describeThrown(error)}`;
        const stub = findStub(root, id, name, error);
        return `${stub.name} in ${stub.file} is not written yet.`;
      },
    },
  );
  tellRunner({ type: "attacked", attack });
}
