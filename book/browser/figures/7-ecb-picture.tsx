// ECB hides what each block holds, but not which blocks are equal: so a picture shows through.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Checkbox, FilePicker } from "../widgets/controls.tsx";
import { underCbc, underEcb } from "./aes.ts";

/** A pixel is four bytes, so a row is a whole number of AES blocks, and they line up. */
const WIDTH = 240;
const HEIGHT = 180;
const OPAQUE = 255;

export function EcbPicture(): JSX.Element {
  const [own, setOwn] = useState<ImageBitmap>();
  const [isFlat, setFlat] = useState(false);
  const [error, setError] = useState("");
  const pixels = useMemo(() => pixelsOf(own, isFlat), [own, isFlat]);
  const open = async (file: File): Promise<void> => {
    const picture = await createImageBitmap(file).catch(() => undefined);
    setError(picture ? "" : `${file.name} is not a PNG, JPEG, GIF or WebP picture.`);
    if (picture) setOwn(picture);
  };
  return (
    <figure>
      <div class="pictures">
        <Picture label="The picture" pixels={pixels} />
        <Picture label="Under ECB" pixels={underEcb(pixels)} />
        <Picture label="Under CBC" pixels={underCbc(pixels)} />
      </div>
      <div class="controls">
        <FilePicker label="A picture of your own (it stays on your computer)" onPick={open} />
        <Checkbox label="Only eight colours" value={isFlat} onChange={setFlat} />
      </div>
      {error && <p role="alert">{error}</p>}
      <figcaption>
        <b>AES under one key, in two modes.</b> A block is four pixels. ECB turns equal blocks into
        equal blocks, so flat shapes survive; CBC mixes each block with the one before. A photo has
        few equal blocks, until you reduce its colours.
      </figcaption>
    </figure>
  );
}

function pixelsOf(own: ImageBitmap | undefined, isFlat: boolean): Uint8Array {
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext("2d", {
    willReadFrequently: true,
  })!;
  context.fillStyle = "white";
  context.fillRect(0, 0, WIDTH, HEIGHT);
  if (own) {
    const scale = Math.min(WIDTH / own.width, HEIGHT / own.height);
    const [width, height] = [own.width * scale, own.height * scale];
    context.drawImage(own, (WIDTH - width) / 2, (HEIGHT - height) / 2, width, height);
  } else {
    drawOwl(context);
  }
  const pixels = new Uint8Array(context.getImageData(0, 0, WIDTH, HEIGHT).data.buffer);
  return isFlat ? pixels.map((level) => (level < 128 ? 0 : 255)) : pixels;
}

function Picture({ label, pixels }: { label: string; pixels: Uint8Array }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const image = new ImageData(WIDTH, HEIGHT);
    // The padding is left off, and each fourth byte, which would be taken for transparency.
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

const disc = (x: number, y: number, radius: number): string =>
  `M${x - radius} ${y} a${radius} ${radius} 0 1 0 ${2 * radius} 0 a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

/** From back to front, as a colour and an SVG path. */
const SHAPES = {
  sky: ["#1f3a5f", "M0 0 H240 V180 H0 Z"],
  moon: ["#f6e7b4", disc(206, 34, 22)],
  branch: ["#5b3a22", "M0 156 L240 148 V166 L0 172 Z"],
  body: [
    "#b86f32",
    "M56 10 L88 30 H128 L160 10 Q168 60 168 100 Q168 160 108 160 Q48 160 48 100 Q48 60 56 10 Z",
  ],
  belly: ["#eccb96", "M76 124 Q76 98 108 104 Q140 98 140 124 Q140 156 108 156 Q76 156 76 124 Z"],
  eyes: ["#ffffff", disc(83, 62, 24) + disc(133, 62, 24)],
  pupils: ["#16161a", disc(86, 63, 11) + disc(130, 63, 11)],
  beak: ["#f2b020", "M97 80 H119 L108 102 Z"],
  feet: ["#f2b020", "M80 152 h20 v14 h-20 Z M116 152 h20 v14 h-20 Z"],
} as const;

function drawOwl(context: OffscreenCanvasRenderingContext2D): void {
  for (const [colour, path] of Object.values(SHAPES)) {
    context.fillStyle = colour;
    context.fill(new Path2D(path));
  }
}
