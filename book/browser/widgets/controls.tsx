import type { ComponentChildren, JSX } from "preact";

interface Control<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

interface TextProps extends Control<string> {
  maxLength?: number;
  placeholder?: string;
  /** If set, the field is a textarea with this many rows. */
  rows?: number;
}

export function TextField({ label, onChange, ...rest }: TextProps): JSX.Element {
  const attributes = {
    ...rest,
    spellcheck: false,
    autocomplete: "off",
    autocapitalize: "off",
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  } as const;
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: both branches render a control
    <label class={rest.rows ? "field whole-row" : "field"}>
      <span>{label}</span>
      {rest.rows ? <textarea {...attributes} /> : <input {...attributes} />}
    </label>
  );
}

interface SliderProps extends Control<number> {
  min: number;
  max: number;
  /** The value as text, for the label and for screen readers. By default it is in decimal. */
  shown?: string;
}

export function Slider(props: SliderProps): JSX.Element {
  const { label, shown = `${props.value}`, onChange, ...range } = props;
  return (
    <label class="field">
      <span>
        {label} <b aria-hidden="true">{shown}</b>
      </span>
      <input
        type="range"
        {...range}
        aria-valuetext={shown}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}

export function Checkbox({ label, value, onChange }: Control<boolean>): JSX.Element {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={value} onChange={() => onChange(!value)} /> {label}
    </label>
  );
}

export function FilePicker(props: { label: string; onPick(file: File): void }): JSX.Element {
  return (
    <label class="field">
      <span>{props.label}</span>
      <input
        type="file"
        // Clear the value, so that picking the same file again still fires a change event.
        onClick={({ currentTarget }) => {
          currentTarget.value = "";
        }}
        onChange={({ currentTarget: { files } }) => files?.[0] && props.onPick(files[0])}
      />
    </label>
  );
}

export function Button(props: { onClick(): void; children: ComponentChildren }): JSX.Element {
  return <button type="button" {...props} />;
}

export function Select<Value extends string>(
  props: Control<Value> & { choices: Record<Value, string> },
): JSX.Element {
  return (
    <label class="field">
      <span>{props.label}</span>
      <select
        value={props.value}
        onChange={(event) => props.onChange(event.currentTarget.value as Value)}
      >
        {Object.entries<string>(props.choices).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}
