// Shows the plaintext and offers it for download. It is untrusted, so it is only ever shown as text
// or as a bitmap, and never as HTML or SVG.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { plural } from "../../../lib/bytes/plural.ts";
import { encode } from "../../../lib/codecs/coder.ts";
import { asText } from "../../../lib/crack/describe.ts";
import type { Solution } from "./worker.ts";

const PICTURE_EXTENSIONS = ["png", "jpg", "gif", "bmp", "webp"];
const TEXT_BYTES = 4096;
const DUMP_BYTES = 128;

export function Plaintext({
  solution,
  isBusy,
}: {
  solution: Solution;
  isBusy: boolean;
}): JSX.Element {
  const { plaintext, extension, encoding } = solution;
  const name = `plain.${extension ?? (encoding ? "txt" : "bin")}`;
  return (
    <>
      {PICTURE_EXTENSIONS.includes(extension ?? "") ? (
        <Picture bytes={plaintext} />
      ) : (
        <Preview solution={solution} />
      )}
      <p>
        <Download bytes={plaintext} name={name} isBusy={isBusy}>
          Save as {name}
        </Download>{" "}
        ({plural(plaintext.length, "byte")})
      </p>
    </>
  );
}

function Preview({ solution: { plaintext, encoding } }: { solution: Solution }): JSX.Element {
  const text = asText(plaintext.subarray(0, TEXT_BYTES), encoding);
  const isCut = plaintext.length > (text === undefined ? DUMP_BYTES : TEXT_BYTES);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it lets the keyboard scroll
    <pre class={text === undefined ? "preview" : "preview wraps"} tabIndex={0}>
      {text === undefined
        ? encode(plaintext.subarray(0, DUMP_BYTES), "hexdump")
        : escapeControls(text.replaceAll("\r\n", "\n"))}
      {isCut && "…"}
    </pre>
  );
}

function Picture({ bytes }: { bytes: Uint8Array }): JSX.Element {
  const url = useUrlOf(bytes);
  const [brokenUrl, setBrokenUrl] = useState("");
  if (url === brokenUrl)
    return <p>The browser cannot show this picture. A key byte may be wrong.</p>;
  return <img src={url} alt="The recovered plaintext" onError={() => setBrokenUrl(url)} />;
}

/** While `isBusy`, the bytes are outdated, so a click waits for the new ones. */
export function Download(props: {
  bytes: Uint8Array;
  name: string;
  isBusy?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const link = useRef<HTMLAnchorElement>(null);
  const [isWaiting, setWaiting] = useState(false);
  useEffect(() => {
    if (!isWaiting || props.isBusy) return;
    setWaiting(false);
    link.current?.click();
  }, [isWaiting, props.isBusy]);
  const onClick = (event: MouseEvent): void => {
    if (!props.isBusy) return;
    event.preventDefault();
    setWaiting(true);
  };
  return (
    <a ref={link} href={useUrlOf(props.bytes)} download={props.name} onClick={onClick}>
      {isWaiting ? "Saving when the answer is ready…" : props.children}
    </a>
  );
}

/** With this MIME type, a browser can save the bytes or show a bitmap, but never runs them. */
function useUrlOf(bytes: Uint8Array): string {
  const url = useMemo(
    () => URL.createObjectURL(new Blob([bytes.slice()], { type: "application/octet-stream" })),
    [bytes],
  );
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return url;
}
