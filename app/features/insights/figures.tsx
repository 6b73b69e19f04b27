import type { ReactNode } from 'react'
import { count } from '#app/platform/text.ts'
import { Section } from '#app/ui/section.tsx'
import { Bar } from './charts.tsx'
import type { Report } from './report.ts'

export function Headlines({ total, people }: Report): ReactNode {
  const shares = { 'People who gave': people.gave, 'People who received': people.received }
  return (
    <div className="grid gap-4 sm:grid-cols-3">
      <Section title="Public kudos">
        <p className="font-display text-4xl font-semibold">{total.toLocaleString('en')}</p>
        <p className="text-muted text-sm">Private ones count nowhere.</p>
      </Section>
      {Object.entries(shares).map(([title, part]) => (
        <Section key={title} title={title}>
          <p className="font-display text-4xl font-semibold">{`${Math.round((100 * part) / (people.total || 1))}%`}</p>
          <p className="text-muted mb-3 text-sm">{`${part.toLocaleString('en')} of ${count(people.total, 'person', 'people')}`}</p>
          <Bar part={part} whole={people.total} />
        </Section>
      ))}
    </div>
  )
}
