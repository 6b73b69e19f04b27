import type { ReactNode } from 'react'
import { formatNumber } from '#app/platform/language/formats.ts'
import { t } from '#app/platform/language/t.ts'
import { Section } from '#app/ui/section.tsx'
import { Bar } from './charts.tsx'
import type { Report } from './report.ts'

export function Headlines({ total, people }: Report): ReactNode {
  const shares = {
    [t('People who gave')]: people.gave,
    [t('People who received')]: people.received,
  }
  return (
    <div className="grid gap-4 sm:grid-cols-3">
      <Section title={t('Public kudos')}>
        <p className="font-display text-4xl font-semibold">{formatNumber(total)}</p>
        <p className="text-muted text-sm">{t('Private ones count nowhere.')}</p>
      </Section>
      {Object.entries(shares).map(([title, part]) => (
        <Section key={title} title={title}>
          <p className="font-display text-4xl font-semibold">
            {formatNumber(part / (people.total || 1), { style: 'percent' })}
          </p>
          <p className="text-muted mb-3 text-sm">
            {t('{part, number} of {count, plural, one {# person} other {# people}}', {
              part,
              count: people.total,
            })}
          </p>
          <Bar part={part} whole={people.total} />
        </Section>
      ))}
    </div>
  )
}
