// Replaces a lesson's first text figure with its live figure.
import { type FunctionComponent, render } from "preact";
import { Regrouping } from "./1-regrouping.tsx";
import { BitFlips } from "./2-bit-flips.tsx";
import { EveryKey } from "./3-every-key.tsx";
import { Haystack } from "./4-haystack.tsx";
import { KeyAlongMessage } from "./5-key-along-message.tsx";
import { BreakColumns } from "./6-break-columns.tsx";
import { EcbPicture } from "./7-ecb-picture.tsx";
import { EqualBlocks } from "./8-equal-blocks.tsx";

const FIGURES: Record<string, FunctionComponent> = {
  1: Regrouping,
  2: BitFlips,
  3: EveryKey,
  4: Haystack,
  5: KeyAlongMessage,
  6: BreakColumns,
  7: EcbPicture,
  8: EqualBlocks,
};

const container = document.querySelector<HTMLElement>("[data-figure]")!;
const Figure = FIGURES[container.dataset.figure!];
if (Figure) {
  container.replaceChildren();
  render(<Figure />, container);
}
