// The parts of plotly.js, and of its figures, that the charts' scripts touch.
export type Cell = number | string | null;

export interface Trace {
  name?: string;
  x?: Cell[];
  y?: Cell[];
  z?: Cell[][];
  xaxis?: string;
  yaxis?: string;
  fill?: string;
  text?: string[];
  hovertext?: string[];
  /** The true values, where those drawn are not. */
  customdata?: Cell[] | Cell[][];
}

export interface Layout {
  width?: number;
  height?: number;
  title?: { text?: string; font?: { size?: number }; pad?: { t: number } };
  font?: { family?: string; color?: string };
  margin?: { t?: number };
  legend?: { orientation?: string };
  annotations?: { name?: string; xref?: string; text: string }[];
  meta?: { narrow?: object };
  [axis: `${"x" | "y"}axis${string}`]: { title?: { text?: string } } | undefined;
}

export interface Figure {
  data: Trace[];
  layout: Layout;
  config: { displayModeBar?: boolean };
}

export interface Plotly {
  react(area: HTMLElement, figure: Figure): Promise<unknown>;
  relayout(area: HTMLElement, change: object): Promise<unknown>;
}

/** An array holds the new value. An object holds the changes to a value's members. */
export type Change = [unknown] | { [member: string]: Change };

export interface Sliders {
  id: string;
  sliders: { label: string; min: number; max: number; step: number; start: number; stops: number[] }[];
  /** One for each combination of stops, with the last slider's varying fastest. */
  frames: Change[];
}

/** Neither member is there when no kernel is free to answer. */
export interface Answer {
  figure?: string;
  error?: string;
}

declare global {
  interface Window {
    Plotly?: Plotly;
    /** Renkou's editor provides these two. */
    renkouPlotly?: Promise<Plotly>;
    renkouKernel?: (id: string, values: number[]) => Promise<Answer>;
    renkouDownload?: { started: number; waiting: { resolve(plotly: Plotly): void; onFailure(): void }[] };
  }
}
