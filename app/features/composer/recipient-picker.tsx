import { X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { MAX_RECIPIENTS } from '#app/features/kudos/kudo.ts'
import { nameOf, type Person } from '#app/features/people/person.ts'
import type { TeamAnswer } from '#app/features/people/use-team.ts'
import { Avatar } from '#app/ui/avatar.tsx'
import { Combobox } from '#app/ui/combobox.tsx'
import { Errors, useForm } from '#app/ui/form.tsx'
import { useIsHydrated } from '#app/ui/hooks.ts'
import { getJson } from '#app/ui/requests.ts'
import type { Option } from '#app/ui/suggestions.tsx'

type Props = {
  people: Person[]
  /** The person in the composer's address, who cannot be taken off. */
  fixedId?: string
  departments?: string[]
  onChange: (people: Person[]) => void
}

export function RecipientPicker({ people, fixedId, departments = [], onChange }: Props): ReactNode {
  const isHydrated = useIsHydrated()
  const { typed } = useForm()
  const [problem, setProblem] = useState('')
  const isNew = ({ id }: Person): boolean => !people.some((person) => person.id === id)

  const add = (added?: Person[]): void => {
    const all = [...people, ...(added ?? []).filter(isNew)]
    if (!added) return setProblem('That did not load. Try again.')
    if (all.length > MAX_RECIPIENTS)
      return setProblem(`A kudo can have at most ${MAX_RECIPIENTS} recipients.`)
    setProblem('')
    onChange(all)
  }

  const suggest = async (search: string): Promise<Option[]> => {
    const answer = await getJson<TeamAnswer>('/home/people', { search })
    const groups = (answer?.departments ?? []).slice(0, 3).map((department) => ({
      key: department,
      label: `Everyone in ${department}`,
      pick: async () => add((await getJson<TeamAnswer>('/home/people', { department }))?.people),
    }))
    const persons = (answer?.people ?? [])
      .filter(isNew)
      .slice(0, 6)
      .map((person) => ({
        key: person.id,
        label: nameOf(person),
        detail: person.department,
        pick: () => add([person]),
      }))
    return [...persons, ...groups]
  }

  return (
    <fieldset className="min-w-0">
      <legend className="label">To</legend>
      <ul className="mb-2 flex max-h-32 flex-wrap gap-1.5 overflow-y-auto">
        {people.map((person) => (
          <li key={person.id} className="chip ps-1">
            <input type="hidden" name="recipientIds" value={person.id} />
            <Avatar person={person} size="xs" />
            <bdi className="truncate font-semibold">{nameOf(person)}</bdi>
            {people.length <= 3 && <span className="text-muted truncate">{person.department}</span>}
            {isHydrated && person.id !== fixedId && people.length > 1 && (
              <button
                type="button"
                aria-label={`Remove ${nameOf(person)}`}
                onClick={() => onChange(people.filter(({ id }) => id !== person.id))}
                className="quiet -me-2 min-h-6 min-w-6 p-0"
              >
                <X />
              </button>
            )}
          </li>
        ))}
      </ul>
      {isHydrated ? (
        <Combobox label="Add people or a department" suggest={suggest} />
      ) : (
        <select
          name="department"
          defaultValue={typed.department}
          aria-label="Add a department"
          className="input"
        >
          <option value="">Add a department</option>
          {departments.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
      <p role="alert" className="text-danger mt-1.5 text-sm font-medium empty:hidden">
        {problem}
      </p>
      <Errors of={['recipientIds', 'department']} />
    </fieldset>
  )
}
