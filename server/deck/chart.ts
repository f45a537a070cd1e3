export const chartKinds = ["bar", "line", "area", "scatter"] as const;

/** A theme has a colour for this many series. */
export const MAX_SERIES = 6;

export type ChartKind = (typeof chartKinds)[number];

/** Holds the signs that a column's cells have around their numbers, such as `$` or `%`. */
export interface ChartUnit {
  prefix: string;
  suffix: string;
}

export interface ChartSeries {
  name: string;
  unit: ChartUnit;
  /** There is one for each row. An empty cell is null. */
  values: (number | null)[];
}

export interface ChartAxis {
  name: string;
  scale: "category" | "number" | "time";
  unit: ChartUnit;
  /** Holds each row's cell as it is written. */
  labels: string[];
  /** Holds each row's number, its time in milliseconds, or the index of its category. */
  values: number[];
}

export interface Chart {
  kind: ChartKind;
  /** Describes the chart to those who cannot see it. */
  description?: string;
  x: ChartAxis;
  series: ChartSeries[];
}

/** Writes the name of a column as a `.chart` command takes it. */
export function quoteColumnName(name: string): string {
  return /[\s,]/.test(name) ? `"${name.replace(/\s+/g, " ")}"` : name;
}
