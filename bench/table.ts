const rows: string[][] = [['Work', 'Kudos', 'Beside', 'Ratio', 'Target', 'Met']]

export function quantile(values: ArrayLike<number>, share: number): number {
  return (
    Float64Array.from(values).sort()[
      Math.min(values.length - 1, Math.floor(values.length * share))
    ] ?? NaN
  )
}

export const median = (values: number[]): number => quantile(values, 0.5)

const figure = (value: number, unit: string): string =>
  `${value.toFixed(value < 20 ? 1 : 0)} ${unit}`

const verdict = (isMet: boolean): string => (isMet ? 'yes' : '**no**')

type Target = { atMost: number } | { atLeast: number }

export function compare(
  work: string,
  ours: number,
  [peer, theirs]: [string, number],
  unit: string,
  target?: Target,
): void {
  const ratio = ours / theirs
  const cells = [
    work,
    figure(ours, unit),
    `${peer}: ${figure(theirs, unit)}`,
    `${ratio.toFixed(2)}×`,
  ]
  if (!target) record(...cells, '', '')
  else if ('atMost' in target)
    record(...cells, `≤ ${target.atMost}×`, verdict(ratio <= target.atMost))
  else record(...cells, `≥ ${target.atLeast}×`, verdict(ratio >= target.atLeast))
}

export function report(work: string, result: string, goal = '', isMet?: boolean): void {
  record(work, result, '', '', goal, isMet === undefined ? '' : verdict(isMet))
}

function record(...cells: string[]): void {
  rows.push(cells)
  console.error(`  ${cells.filter(Boolean).join(' · ')}`)
}

export function toMarkdown(): string {
  const widths = rows[0]?.map((_, n) => Math.max(...rows.map((row) => row[n]?.length ?? 0))) ?? []
  return rows
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((row) => `| ${row.map((cell, n) => cell.padEnd(widths[n] ?? 0)).join(' | ')} |`)
    .join('\n')
}
