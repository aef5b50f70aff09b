export interface Figure {
  name: string;
  value: number;
  unit: string;
  /** What the value was worked out from. */
  detail?: string;
  least?: number;
  most?: number;
}

export const isMet = ({ value, least = -Infinity, most = Infinity }: Figure) => value >= least && value <= most;

export const rounded = (value: number) => Number(value >= 100 ? value.toFixed(0) : value.toPrecision(3));

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]!;

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function describe(figure: Figure): string {
  const { name, value, unit, least, most, detail = '' } = figure;
  const target = least !== undefined ? `≥ ${rounded(least)}` : most !== undefined ? `≤ ${rounded(most)}` : '';
  const verdict = target && (isMet(figure) ? 'met' : 'MISSED');
  return `${`${name} `.padEnd(48)}${`${rounded(value)} ${unit}`.padEnd(16)}${target.padEnd(8)}${verdict.padEnd(8)}${detail}`;
}
