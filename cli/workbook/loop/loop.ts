// The loop of `pals watch`: each save or key press changes the state, and the screen is redrawn.
import { join } from "node:path";
import type { Challenge } from "../../../challenges/catalog.ts";
import { areUnchanged } from "../../../harness/files/fingerprint.ts";
import { describeError } from "../../files/errors.ts";
import { showPath } from "../../terminal/print.ts";
import { Screen } from "../../terminal/screen.ts";
import { bold, paragraph, wrap } from "../../terminal/style.ts";
import type { Workbook } from "../store/workbook.ts";
import { describeNoChanges } from "../views/diff.ts";
import { bugHint } from "../views/grade.ts";
import { nextHintLines, redFunction } from "../views/help.ts";
import { dependentsWarning, resetMessage } from "../views/progress.ts";
import { pageFor } from "./pages.ts";
import { type Results, Retester } from "./retester.ts";
import type { LoopState, View } from "./state.ts";
import { watchSaves } from "./watcher.ts";

export interface LoopOptions {
  poll?: boolean;
  seed?: number;
}

const TESTS: View = { name: "tests" };
const FRESH = { view: TESTS, results: {}, hasSeenAnswer: false };

export class KataLoop {
  readonly #workbook: Workbook;
  readonly #screen: Screen;
  readonly #retester: Retester;
  #state: LoopState;
  #seed: number | undefined;
  #hasJustWritten = false;

  /** Runs until the learner quits, which ends the process. */
  constructor(
    workbook: Workbook,
    asked: Challenge | undefined,
    { poll = false, seed }: LoopOptions,
  ) {
    const challenge = asked ?? workbook.current();
    this.#workbook = workbook;
    this.#seed = seed;
    const testFirst = workbook.progress.read().testFirst === true;
    this.#state = { challenge, testFirst, ...FRESH, isTesting: true, notice: [] };
    this.#retester = new Retester(workbook, (results) => this.#onResults(results));
    this.#screen = new Screen((key) => this.#onKey(key));
    watchSaves(join(workbook.root, "katas"), {
      poll,
      isOutdated: () => this.#isOutdated(),
      onSave: () => this.#onSave(),
    });
    workbook.history.resume(challenge.id, workbook.isStarted(challenge));
    this.#open(challenge);
    if (!asked && workbook.isAtEnd()) this.#update({ view: { name: "ending" } });
  }

  #update(change: Partial<LoopState>): void {
    this.#state = { ...this.#state, ...change };
    const { view } = this.#state;
    // Keep the scroll position when slow results arrive, or when tests run behind another view.
    const startsAtTop = change.view || (view.name === "tests" && change.isTesting);
    const page = pageFor(this.#workbook, this.#state);
    this.#screen.show(page, startsAtTop ? (page.start ?? 0) : undefined);
  }

  #test(change: Partial<LoopState> = {}): void {
    const state = { ...this.#state, ...change };
    const { challenge, testFirst, view, results } = state;
    const hasSeenAnswer = state.hasSeenAnswer || results.attack?.isRight;
    const attack = view.name === "puzzle" ? "now" : hasSeenAnswer ? "if passed" : "if solved";
    const seed = this.#seed ?? this.#workbook.seed;
    this.#retester.request({ challenge, seed, testFirst, attack });
    // Keep the old failure on the screen, but drop an old answer or grade, which would mislead.
    const grade = this.#isCurrent(results.grade) ? results.grade : undefined;
    const kept = { ...results, attack: undefined, problem: undefined, grade };
    this.#update({ ...change, results: kept, hasSeenAnswer, isTesting: true });
  }

  #onResults(latest: Results): void {
    const { results, isTesting } = this.#state;
    const isVerdict = Boolean(latest.own ?? latest.verdict ?? latest.problem);
    this.#update({
      results: { ...results, ...(isTesting && isVerdict && { types: undefined }), ...latest },
      ...(isVerdict && { isTesting: false }),
    });
  }

  #isCurrent(result: { files: Record<string, string> } | undefined): boolean {
    return areUnchanged(this.#workbook.root, Object.entries(result?.files ?? {}));
  }

  #isOutdated(): boolean {
    const { isTesting, results } = this.#state;
    return !isTesting && ![results.own, results.verdict].every((each) => this.#isCurrent(each));
  }

  #onSave(): void {
    // A reset and an undo write the files too, and their notices must outlast that save.
    const keepsNotice = this.#hasJustWritten;
    this.#hasJustWritten = false;
    const leavesEnding = this.#state.view.name === "ending" && { view: TESTS };
    this.#test({ ...leavesEnding, ...(!keepsNotice && { notice: [] }) });
  }

  #open(challenge: Challenge, testFirst: boolean = this.#state.testFirst): void {
    this.#workbook.open(challenge, testFirst);
    if (challenge.id !== this.#state.challenge.id) {
      this.#workbook.history.resume(challenge.id, this.#workbook.isStarted(challenge));
    }
    const notice = noticeOf("The test file could not be created", () => {
      if (testFirst) this.#workbook.ownTests.start(challenge);
      return "";
    });
    this.#test({ ...FRESH, challenge, testFirst, notice });
  }

  /** A hint is about the failing function if there is one, and otherwise about a missed bug. */
  async #hint(): Promise<void> {
    const { challenge, results } = this.#state;
    const { own, verdict, grade } = results;
    const red = redFunction(own ?? verdict);
    const bug = red === undefined && grade && this.#workbook.ownTests.takeHint(grade);
    const notice = bug
      ? [`${bold("Hint")} for your tests of ${bug.where}`, ...wrap(bugHint(bug), "  ")]
      : await nextHintLines(this.#workbook, challenge, red ?? redFunction(verdict));
    this.#update({ view: TESTS, notice });
  }

  /** Returns whether the key has a meaning in the current view. */
  #onKey(key: string): boolean {
    const action = key === "resize" ? () => this.#update({}) : this.#actions()[key];
    action?.();
    return action !== undefined;
  }

  #actions(): Record<string, () => void> {
    const { view, challenge } = this.#state;
    const { challenges } = this.#workbook;
    const show = (next: View) => (): void => this.#update({ view: next });
    const back = { q: show(TESTS), escape: show(TESTS) };
    const select = (index: number): (() => void) =>
      show({ name: "list", selected: (index + challenges.length) % challenges.length });
    if (view.name === "question") {
      return { ...back, n: show(TESTS), return: show(TESTS), y: view.onYes };
    }
    if (view.name === "list") {
      return {
        ...back,
        ...Object.fromEntries(challenges.map(({ shortId }, i) => [shortId, select(i)])),
        x: select(challenges.findIndex(({ isSideKata }) => isSideKata)),
        up: select(view.selected - 1),
        down: select(view.selected + 1),
        return: () => this.#open(challenges[view.selected]!),
      };
    }
    // These keys also work while a lesson is open, because the lessons say to press them.
    return {
      h: () => this.#hint(),
      l: show({ name: "lesson" }),
      o: show({ name: "output" }),
      d: show({ name: "diff" }),
      u: () => this.#askToUndo(),
      p: () => this.#test({ view: { name: "puzzle" } }),
      t: () => this.#open(challenge, true),
      w: () => this.#open(challenge, false),
      n: () => this.#goOn(),
      c: select(challenges.findIndex(({ id }) => id === challenge.id)),
      r: () => this.#test({ notice: [] }),
      s: () => this.#showSolution(),
      x: () => this.#askToReset(),
      ...back,
      ...(["tests", "ending"].includes(view.name) && { q: () => process.exit() }),
    };
  }

  #goOn(): void {
    const next = this.#workbook.next(this.#state.challenge);
    if (!next && this.#workbook.isFinished()) this.#update({ view: { name: "ending" } });
    else this.#open(next ?? this.#state.challenge);
  }

  #showSolution(): void {
    const show = (): void => this.#update({ view: { name: "solution" } });
    const text = "You have not passed this challenge yet. Show the solution anyway?";
    if (this.#workbook.status(this.#state.challenge) === "passed") show();
    else this.#update({ view: { name: "question", text, onYes: show } });
  }

  #askToUndo(): void {
    const changes = this.#workbook.lastGreen.changes(this.#state.challenge.id);
    if (!changes?.length) {
      this.#update({ view: TESTS, notice: wrap(describeNoChanges(changes)) });
      return;
    }
    const names = new Intl.ListFormat("en-GB").format(changes.map(({ name }) => name));
    const text = `Go back to the last green run? That replaces ${names}. A copy will be kept.`;
    const onYes = (): void => {
      const notice = noticeOf("Nothing was undone", () => {
        const kept = this.#workbook.lastGreen.restore(changes).map(showPath);
        this.#hasJustWritten = true;
        return `Back to green.${kept.length > 0 ? ` Your changes are kept as ${kept.join(", ")}.` : ""}`;
      });
      this.#test({ view: TESTS, notice });
    };
    this.#update({ view: { name: "question", text, onYes } });
  }

  #askToReset(): void {
    const question = "Go back to the stub, with a new puzzle? A copy of your work will be kept.";
    const warning = dependentsWarning(this.#workbook, [this.#state.challenge]);
    const text = warning ? `${question}\n\n${warning}` : question;
    this.#update({ view: { name: "question", text, onYes: () => this.#reset() } });
  }

  #reset(): void {
    const { challenge } = this.#state;
    const notice = noticeOf("Nothing was reset", () => {
      const kept = this.#workbook.reset(challenge);
      this.#seed = undefined;
      this.#hasJustWritten = true;
      return resetMessage(this.#workbook.pathOf(challenge), kept);
    });
    this.#test({ ...FRESH, notice });
  }
}

/** Runs `change` and returns its message, or its error, so a full disk does not end the loop. */
function noticeOf(failure: string, change: () => string): string[] {
  try {
    return paragraph(change());
  } catch (error) {
    return paragraph(`${failure}: ${describeError(error)}`);
  }
}
