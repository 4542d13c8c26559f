// Shows that a picture is still visible under ECB, because equal blocks stay equal.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Checkbox, FilePicker } from "../widgets/controls.tsx";
import { encryptCbc, encryptEcb } from "./aes.ts";
import { drawOwl, OWL_HEIGHT as HEIGHT, OWL_WIDTH as WIDTH } from "./owl.ts";

const OPAQUE = 255;

export function EcbPicture(): JSX.Element {
  const [userPicture, setUserPicture] = useState<ImageBitmap>();
  const [isEightColours, setEightColours] = useState(false);
  const [error, setError] = useState("");
  const pixels = useMemo(
    () => pixelsOf(userPicture, isEightColours),
    [userPicture, isEightColours],
  );
  const open = async (file: File): Promise<void> => {
    const picture = await createImageBitmap(file).catch(() => undefined);
    setError(picture ? "" : `${file.name} is not a PNG, JPEG, GIF or WebP picture.`);
    if (picture) setUserPicture(picture);
  };
  return (
    <figure>
      <div class="pictures">
        <Picture label="The picture" pixels={pixels} />
        <Picture label="Encrypted with ECB" pixels={encryptEcb(pixels)} />
        <Picture label="Encrypted with CBC" pixels={encryptCbc(pixels)} />
      </div>
      <div class="controls">
        <FilePicker label="A picture of your own (it stays on your computer)" onPick={open} />
        <Checkbox label="Only eight colours" value={isEightColours} onChange={setEightColours} />
      </div>
      {error && <p role="alert">{error}</p>}
      <figcaption>
        <b>The same picture, encrypted with AES in two modes.</b> Each block holds four pixels. ECB
        turns equal blocks into equal blocks, so areas of one colour stay visible. CBC hides them. A
        photo has few equal blocks, so if you try one, reduce it to eight colours.
      </figcaption>
    </figure>
  );
}

function pixelsOf(userPicture: ImageBitmap | undefined, isEightColours: boolean): Uint8Array {
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext("2d", {
    willReadFrequently: true,
  })!;
  context.fillStyle = "white";
  context.fillRect(0, 0, WIDTH, HEIGHT);
  if (userPicture) {
    const scale = Math.min(WIDTH / userPicture.width, HEIGHT / userPicture.height);
    const [width, height] = [userPicture.width * scale, userPicture.height * scale];
    context.drawImage(userPicture, (WIDTH - width) / 2, (HEIGHT - height) / 2, width, height);
  } else {
    drawOwl(context);
  }
  const pixels = new Uint8Array(context.getImageData(0, 0, WIDTH, HEIGHT).data.buffer);
  return isEightColours ? pixels.map((level) => (level < 128 ? 0 : 255)) : pixels;
}

function Picture({ label, pixels }: { label: string; pixels: Uint8Array }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const image = new ImageData(WIDTH, HEIGHT);
    // Drop the padding. Every fourth byte is transparency, so overwrite it to keep pixels visible.
    image.data.set(pixels.subarray(0, image.data.length));
    for (let alpha = 3; alpha < image.data.length; alpha += 4) image.data[alpha] = OPAQUE;
    canvas.current!.getContext("2d")!.putImageData(image, 0, 0);
  }, [pixels]);
  return (
    <div>
      <canvas ref={canvas} width={WIDTH} height={HEIGHT} role="img" aria-label={label} />
      <p aria-hidden="true">{label}</p>
    </div>
  );
}
