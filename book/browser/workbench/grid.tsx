// An editable table of the plaintext. Only the selected cell is a text field.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { glyphOf, hexOf, visibleGlyphOf } from "../widgets/bytes.ts";
import { Button } from "../widgets/controls.tsx";
import type { Pins } from "./form.ts";
import type { Cell, GridModel } from "./grid-model.ts";

const ROWS_PER_PAGE = 12;
const MARKS = { corrected: "✓", doubtful: "?", solved: " " };

const MOVES: Record<string, Cell> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-ROWS_PER_PAGE, 0],
  PageDown: [ROWS_PER_PAGE, 0],
};

export function Grid({
  model,
  onPins,
}: {
  model: GridModel;
  onPins(pins: Pins): void;
}): JSX.Element {
  // Nothing is selected at first, so that a new answer does not take the focus from a field.
  const [selected, select] = useState<Cell>();
  const editor = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => selected && editor.current?.focus(), [selected]);

  const [row, column] = model.nearest(selected ?? [0, 0]);
  const first = row - (row % ROWS_PER_PAGE);
  const count = Math.min(ROWS_PER_PAGE, model.rowCount - first);
  const page = Array.from({ length: count }, (_, i) => model.plaintext(first + i));
  const width = Math.max(...page.map(({ length }) => length));
  const states = Array.from({ length: width }, (_, c) => model.state(c));

  const enterText = (text: string): void => {
    const { pins, end } = model.correct([row, column], utf8ToBytes(text));
    select(end);
    onPins(pins);
  };
  const takeText = (input: HTMLInputElement): void => {
    const { value } = input;
    input.value = "";
    if (value !== "") enterText(value);
  };
  // An input method shows drafts of its text, and only the final one counts.
  useLayoutEffect(() => {
    const input = editor.current;
    const onEnd = (): void => takeText(input!);
    input?.addEventListener("compositionend", onEnd);
    return () => input?.removeEventListener("compositionend", onEnd);
  });
  const undo = (cell: Cell): void => {
    select(cell);
    if (model.state(cell[1]) === "corrected") onPins(model.pinsWithout(cell[1]));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    const move = MOVES[event.key];
    if (move) select([row + move[0], column + move[1]]);
    else if (event.key === "Enter") enterText("\n");
    else if (event.key === "Delete") undo([row, column]);
    else if (event.key === "Backspace") undo(model.previous([row, column]));
    else return;
    event.preventDefault();
  };

  const field = (byte: number): JSX.Element => (
    <input
      ref={editor}
      aria-label={`Row ${row + 1}, column ${column + 1}: ${visibleGlyphOf(byte)}, ${states[column]}. Type to correct it`}
      autocapitalize="off"
      value=""
      placeholder={glyphOf(byte)}
      onKeyDown={onKeyDown}
      onInput={(event) => event.isComposing || takeText(event.currentTarget)}
    />
  );

  return (
    <>
      <p>
        Select a wrong character and type the right one to correct its whole column. <b>?</b> marks
        a doubtful column, and <b>✓</b> marks one that you corrected. Use the arrow keys to move,
        and Delete to undo a correction.
      </p>
      <div class="grid">
        <table>
          <thead>
            <tr>
              <th scope="row">key</th>
              {states.map((state, c) => (
                <td key={c} class={state}>
                  <b>{MARKS[state]}</b>
                  {hexOf(model.keyByte(c))}
                </td>
              ))}
            </tr>
          </thead>
          <tbody>
            {page.map((bytes, i) => (
              <tr key={i}>
                <th scope="row">{model.label(first + i)}</th>
                {Array.from(bytes, (byte, c) => (
                  // biome-ignore lint/a11y/useKeyWithClickEvents: the arrow keys do the same
                  <td key={c} class={states[c]} onClick={() => select([first + i, c])}>
                    {first + i === row && c === column ? field(byte) : glyphOf(byte)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {model.rowCount > ROWS_PER_PAGE && (
        <div class="controls">
          <Button onClick={() => select([first - ROWS_PER_PAGE, column])}>Earlier rows</Button>
          <Button onClick={() => select([first + ROWS_PER_PAGE, column])}>Later rows</Button>
          <span>
            Rows {first + 1} to {first + count} of {model.rowCount}
          </span>
        </div>
      )}
    </>
  );
}
