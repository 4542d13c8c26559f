// Runs the learner's functions on the puzzle, inside the worker.
import { loadCoach } from "../../challenges/catalog.ts";
import { type PuzzleChoice, runAttack } from "../../challenges/puzzles/attacks.ts";
import { lacksOfficialFile } from "../../challenges/puzzles/official.ts";
import { isStubError } from "./calls.ts";
import { describeThrown, findStub } from "./failures.ts";
import { heartbeat, tellRunner } from "./link.ts";
import { comparable } from "./packed-calls.ts";
import type { Call } from "./recording.ts";

function choosePuzzle(root: string, id: string, seed: number, practice = false): PuzzleChoice {
  return { seed, officialIn: practice || lacksOfficialFile(root, id) ? undefined : root };
}

export async function attackWithKata(
  root: string,
  { id, practice }: { id: string; practice: boolean },
  seed: number,
  kata: object,
): Promise<void> {
  const attack = await runAttack(
    id,
    await loadCoach(id),
    kata,
    choosePuzzle(root, id, seed, practice),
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

/** An attack can be slow, so a call that one of the puzzle tests has made is not made again. */
export async function solvesPuzzle(
  root: string,
  id: string,
  seed: number,
  kata: object,
  made: Call[],
): Promise<boolean> {
  const remembering = { ...kata };
  for (const name of new Set(made.filter((call) => !call.isConstructor).map((call) => call.name))) {
    Reflect.set(remembering, name, (...args: unknown[]) => {
      const same = made.find(
        (call) => call.name === name && comparable(call.args) === comparable(args),
      );
      return same ? same.outcome.returned : Reflect.get(kata, name)(...args);
    });
  }
  const choice = choosePuzzle(root, id, seed);
  const observer = { beforeCall: heartbeat, skipsFigures: true };
  return (await runAttack(id, await loadCoach(id), remembering, choice, observer)).isRight;
}
