// The kata loop: saves and keys come in, the state changes, and the page is drawn again.
import { join } from "node:path";
import type { Challenge } from "../../../challenges/catalog.ts";
import { Runner } from "../../../harness/runner/runner.ts";
import { canBeExplained, type Verdict } from "../../../harness/verdict.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { Screen } from "../../terminal/screen.ts";
import { wrap } from "../../terminal/style.ts";
import { describeError } from "../../tools/io/errors.ts";
import { nextHintLines } from "../session/hints.ts";
import type { Workbook } from "../store/workbook.ts";
import { keptNews } from "../views/kept.ts";
import { Explainer } from "./explainer.ts";
import { type LoopState, pageFor, type View } from "./pages.ts";
import { Retester } from "./retester.ts";
import { watchSaves } from "./watcher.ts";

export interface LoopOptions {
  poll?: boolean;
  seed?: number;
}

const TESTS: View = { name: "tests" };
const NO_RESULTS = { verdict: undefined, explanation: undefined, grade: undefined };

export class KataLoop {
  readonly #workbook: Workbook;
  readonly #screen: Screen;
  readonly #retester: Retester;
  readonly #explainer: Explainer;
  #state: LoopState;
  #seed: number | undefined;

  /** Runs until the learner quits, which ends the process. */
  constructor(workbook: Workbook, challenge: Challenge, { poll = false, seed }: LoopOptions) {
    this.#workbook = workbook;
    this.#seed = seed;
    const testFirst = workbook.progress.read().testFirst === true;
    this.#state = { challenge, testFirst, view: TESTS, isTesting: true, notice: [] };
    const runner = new Runner(workbook.root);
    this.#explainer = new Explainer(workbook.root);
    process.on("exit", () => {
      runner.close();
      this.#explainer.runner.close();
    });
    this.#screen = new Screen((key) => this.#onKey(key));
    this.#retester = new Retester(runner, {
      onGrade: (grade) => {
        workbook.ownTests.record(grade);
        this.#update({ grade });
      },
      onVerdict: (verdict) => this.#onVerdict(verdict),
    });
    watchSaves(join(workbook.root, "katas"), poll, () => this.#onSave());
    this.#open(challenge);
  }

  #update(change: Partial<LoopState>): void {
    this.#state = { ...this.#state, ...change };
    const { view } = this.#state;
    // A reader keeps their place in a lesson while the tests run behind it.
    const keepsPlace = !change.view && view.name !== "tests";
    const scrollTo = view.name === "list" ? view.selected : 0;
    this.#screen.show(pageFor(this.#workbook, this.#state), keepsPlace ? undefined : scrollTo);
  }

  #test(change: Partial<LoopState> = {}): void {
    const { challenge, testFirst } = { ...this.#state, ...change };
    this.#explainer.cancel();
    this.#retester.request({
      id: challenge.id,
      seed: this.#seed ?? this.#workbook.seed,
      testFirst,
    });
    this.#update({ ...change, isTesting: true, isExplaining: false });
  }

  #onVerdict(verdict: Verdict): void {
    this.#workbook.record(verdict);
    const notice = verdict.status === "passed" ? [] : this.#state.notice;
    this.#update({
      verdict,
      explanation: undefined,
      isTesting: false,
      isExplaining: canBeExplained(verdict),
      notice,
    });
    void this.#explainer.explain(verdict, (explanation) =>
      this.#update({ explanation, isExplaining: false }),
    );
  }

  #open(challenge: Challenge, testFirst: boolean = this.#state.testFirst): void {
    this.#workbook.open(challenge);
    const notice = this.#noticeOf("No test file was made", () => {
      if (testFirst) this.#workbook.ownTests.start(challenge);
      return "";
    });
    this.#test({ ...NO_RESULTS, challenge, testFirst, view: TESTS, notice });
  }

  #switchMode(): void {
    const testFirst = !this.#state.testFirst;
    this.#workbook.progress.update((progress) => {
      progress.testFirst = testFirst || undefined;
    });
    this.#open(this.#state.challenge, testFirst);
  }

  async #hint(): Promise<void> {
    const { challenge, testFirst, grade, verdict } = this.#state;
    const isAboutTests =
      testFirst &&
      !verdict?.failure?.called &&
      !verdict?.unwritten[0] &&
      grade !== undefined &&
      grade.missed.length > 0;
    if (isAboutTests) this.#workbook.ownTests.takeHint(grade);
    const notice = isAboutTests ? [] : await nextHintLines(this.#workbook, challenge, verdict);
    this.#update({ view: TESTS, notice });
  }

  #onSave(): void {
    // A reset writes the file too, and its notice has to outlast that.
    const isStub = !this.#workbook.isStarted(this.#state.challenge);
    this.#test(isStub ? {} : { notice: [] });
  }

  /** Returns whether the key meant something here. */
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
    const hint = (): Promise<void> => this.#hint();
    const select = (index: number): (() => void) =>
      show({ name: "list", selected: (index + challenges.length) % challenges.length });
    switch (view.name) {
      case "lesson":
      case "solution":
        return { ...back, h: hint };
      case "question":
        return { ...back, n: show(TESTS), return: show(TESTS), y: view.onYes };
      case "list":
        return {
          ...back,
          ...Object.fromEntries(challenges.map(({ shortId }, i) => [shortId, select(i)])),
          up: select(view.selected - 1),
          down: select(view.selected + 1),
          return: () => this.#open(challenges[view.selected]!),
        };
      case "tests":
        return {
          h: hint,
          l: show({ name: "lesson" }),
          n: () => this.#open(this.#workbook.next(challenge) ?? challenge),
          c: select(challenges.findIndex(({ id }) => id === challenge.id)),
          t: () => this.#switchMode(),
          r: () => this.#test({ notice: [] }),
          s: show(this.#solutionView()),
          x: show({
            name: "question",
            text: "Go back to the stub, with a new puzzle? A copy of your work will be kept.",
            onYes: () => this.#reset(),
          }),
          q: () => process.exit(),
        };
    }
  }

  #solutionView(): View {
    const view: View = { name: "solution" };
    if (this.#workbook.standing(this.#state.challenge) === "passed") return view;
    const text = "You have not passed this one yet. Show the solution anyway?";
    return { name: "question", text, onYes: () => this.#update({ view }) };
  }

  #reset(): void {
    const notice = this.#noticeOf("Nothing was reset", () => {
      const kept = this.#workbook.reset(this.#state.challenge);
      this.#seed = undefined;
      return `Back to the stub.${keptNews(kept)}`;
    });
    this.#test({ ...NO_RESULTS, view: TESTS, notice });
  }

  /** The news of a change to the files. A full disk does not end the loop. */
  #noticeOf(failure: string, change: () => string): string[] {
    try {
      const news = change();
      return news ? wrap(news) : [];
    } catch (error) {
      return wrap(`${failure}: ${escapeControls(describeError(error))}`);
    }
  }
}
