// A bar chart. Positions are percentages, so the bars stretch and the text keeps its size.
import { scaleBand, scaleLinear } from "d3-scale";
import type { JSX } from "preact";

export interface Bar {
  value: number;
  label?: string;
  /** A value to compare with, drawn as a circle. */
  reference?: number;
}

interface Props {
  title: string;
  bars: Bar[];
  /** The lowest and highest values on the axis. Bars are clipped to this range. */
  range: [number, number];
  chosen?: number;
  /** Called when a bar is clicked. Keyboard users need another control that does the same. */
  onChoose?(index: number): void;
}

const TICKS = 4;
/** The gap between bars, as a fraction of the width available to each bar. */
const GAP = 0.2;

export function BarChart({ title, bars, range, chosen, onChoose }: Props): JSX.Element {
  const x = scaleBand(bars.keys(), [0, 100]).padding(GAP);
  const y = scaleLinear(range, [100, 0]).clamp(true);
  const middle = (index: number): string => `${x(index)! + x.bandwidth() / 2}%`;
  const choose = ({ clientX, currentTarget }: MouseEvent): void => {
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    const index = Math.floor(((clientX - left) / width) * bars.length);
    if (bars[index]) onChoose?.(index);
  };
  return (
    <div class="chart">
      <p aria-hidden="true">{title}</p>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: see onChoose */}
      <svg role="img" aria-label={title} class={onChoose && "clickable"} onClick={choose}>
        {y.ticks(TICKS).map((tick) => (
          <g key={tick} class="tick">
            <line x2="100%" y1={`${y(tick)}%`} y2={`${y(tick)}%`} />
            <text x="-6" y={`${y(tick)}%`} dy="0.35em">
              {tick}
            </text>
          </g>
        ))}
        {bars.map(({ value, label, reference }, i) => (
          <g key={i} class={i === chosen ? "bar chosen" : "bar"} data-value={value}>
            <rect
              x={`${x(i)}%`}
              width={`${x.bandwidth()}%`}
              y={`${y(value)}%`}
              height={`${100 - y(value)}%`}
            />
            {reference !== undefined && <circle cx={middle(i)} cy={`${y(reference)}%`} r="3" />}
            {label && (
              <text x={middle(i)} y="100%" dy="1.3em">
                {label}
              </text>
            )}
            {i === chosen && (
              <text x={middle(i)} y={`${y(value)}%`} dy="-0.4em">
                ▼
              </text>
            )}
          </g>
        ))}
      </svg>
    </div>
  );
}
