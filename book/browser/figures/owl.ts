// A drawing in a few flat colours: an owl on a branch, under the moon.

/** A pixel has four bytes, so with this width every row starts at an AES block boundary. */
export const OWL_WIDTH = 240;
export const OWL_HEIGHT = 180;

const disc = (x: number, y: number, radius: number): string =>
  `M${x - radius} ${y} a${radius} ${radius} 0 1 0 ${2 * radius} 0 a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

/** Each shape is a colour and an SVG path. They are listed from back to front. */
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

export function drawOwl(context: OffscreenCanvasRenderingContext2D): void {
  for (const [colour, path] of Object.values(SHAPES)) {
    context.fillStyle = colour;
    context.fill(new Path2D(path));
  }
}
