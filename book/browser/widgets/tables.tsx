import type { ComponentChildren, JSX } from "preact";

interface RowProps {
  label: string;
  cells: ComponentChildren[];
  span?: number;
  classOf?(index: number): string | undefined;
}

export function Row({ label, cells, span, classOf }: RowProps): JSX.Element {
  return (
    <tr>
      <th scope="row">{label}</th>
      {cells.map((cell, i) => (
        <td key={i} colSpan={span} class={classOf?.(i)}>
          {cell}
        </td>
      ))}
    </tr>
  );
}

export function Facts({ facts }: { facts: Record<string, string> }): JSX.Element {
  return (
    <dl class="facts">
      {Object.entries(facts).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Listing(props: { headings: string[]; children: ComponentChildren }): JSX.Element {
  const headings = props.headings.map((heading) => <th key={heading}>{heading}</th>);
  return (
    <table class="listing">
      <thead>
        <tr>{headings}</tr>
      </thead>
      <tbody>{props.children}</tbody>
    </table>
  );
}
