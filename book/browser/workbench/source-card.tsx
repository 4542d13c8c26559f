// The input fields. A ciphertext can be pasted, opened, dropped or taken from the examples.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { FORMATS } from "../../../lib/codecs/names.ts";
import { MODE_NAMES } from "../../../lib/crack/describe.ts";
import { Button, FilePicker, Select, TextField } from "../widgets/controls.tsx";
import { EXAMPLES } from "./examples.ts";
import { EMPTY_FORM, type Form, type FormProps, textSource } from "./form.ts";

/** The page holds several copies of its input, and may be open on a phone. */
const LIMIT_MIB = 8;

const FROM = {
  auto: "detect it",
  raw: "raw bytes",
  ...Object.fromEntries(FORMATS.map((name) => [name, name])),
} as Record<Form["from"], string>;

const MODES: Record<Form["mode"], string> = {
  auto: "detect it",
  "reused-key": MODE_NAMES["reused-key"],
  lines: MODE_NAMES.lines,
};

export function SourceCard({ form, onChange }: FormProps): JSX.Element {
  const [error, setError] = useState("");
  const reject = (message: string): void => {
    setError(message);
    onChange({ source: textSource("") });
  };
  const acceptsSize = (name: string, size: number): boolean => {
    const fits = size <= LIMIT_MIB * 1024 ** 2;
    if (fits) setError("");
    else
      reject(`${name} is too large: the limit here is ${LIMIT_MIB} MiB. Use pals crack instead.`);
    return fits;
  };
  const paste = (text: string): void => {
    if (acceptsSize("The text", text.length)) onChange({ source: textSource(text) });
  };
  const open = async (file: File): Promise<void> => {
    if (!acceptsSize(file.name, file.size)) return;
    const content = await file.arrayBuffer().catch(() => undefined);
    if (!content?.byteLength) reject(`${file.name} ${content ? "is empty" : "cannot be read"}.`);
    else onChange({ source: { bytes: new Uint8Array(content), fileName: file.name } });
  };
  const loadExample = async (example: string): Promise<void> => {
    setError("");
    onChange({ ...EMPTY_FORM, ...(await EXAMPLES[example]!()) });
  };
  useDroppedFile(open);

  const { text = "", fileName } = form.source;
  return (
    <section class="card" aria-label="Input">
      <TextField
        label="Ciphertext"
        rows={3}
        value={text}
        placeholder={
          fileName
            ? `The file ${fileName}`
            : "Paste hex, base64, an array or a dump, or drop a file"
        }
        onChange={paste}
      />
      <div class="controls">
        <FilePicker label={`Or a file, of up to ${LIMIT_MIB} MiB`} onPick={open} />
        <Select
          label="Format (--from)"
          choices={FROM}
          value={form.from}
          onChange={(from) => onChange({ from })}
        />
        <Select
          label="Contents"
          choices={MODES}
          value={form.mode}
          onChange={(mode) => onChange({ mode })}
        />
      </div>
      {error && <p role="alert">{error}</p>}
      <div class="controls">
        <span>Examples:</span>
        {Object.keys(EXAMPLES).map((name) => (
          <Button key={name} onClick={() => loadExample(name)}>
            {name}
          </Button>
        ))}
      </div>
    </section>
  );
}

/** Accepts a drop anywhere on the page, because the browser would otherwise open the file. */
function useDroppedFile(onDrop: (file: File) => void): void {
  useEffect(() => {
    const handleDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      const file = event.dataTransfer.files[0];
      if (event.type === "drop" && file) onDrop(file);
    };
    document.ondragover = handleDrag;
    document.ondrop = handleDrag;
  }, [onDrop]);
}
