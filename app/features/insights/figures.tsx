import { Link } from '@remix-run/react'
import type { ReactNode } from 'react'
import { nameOf, type Person } from '#app/features/people/person.ts'
import { count } from '#app/platform/text.ts'
import { Avatar } from '#app/ui/avatar.tsx'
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

export function Unthanked({
  people,
  total,
  next,
}: {
  people: Person[]
  total: number
  next?: string
}): ReactNode {
  return (
    <Section title="Not thanked lately">
      <p className="text-muted mb-3 text-sm">
        {total === 0
          ? 'Everyone was thanked in this period.'
          : `${count(total, 'person', 'people')} had no public kudos in this period.`}{' '}
        Only admins see this.
      </p>
      <ul className="flex flex-wrap gap-1.5">
        {people.map((person) => (
          <li key={person.id} className="max-w-full">
            <Link to={`/people/${person.id}`} className="chip hover:bg-sunken ps-1">
              <Avatar person={person} size="xs" /> <bdi className="truncate">{nameOf(person)}</bdi>
            </Link>
          </li>
        ))}
      </ul>
      {next && (
        <Link to={next} preventScrollReset className="button mt-4">
          Next people
        </Link>
      )}
    </Section>
  )
}
