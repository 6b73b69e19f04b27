import type { ReactNode } from 'react'
import { Field } from '#app/ui/field.tsx'
import type { Person } from './person.ts'

export function DetailsFields({
  person,
  departments,
}: {
  person: Person
  departments: string[]
}): ReactNode {
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <Field name="firstName" label="First name" defaultValue={person.firstName} required />
        <Field name="lastName" label="Last name" defaultValue={person.lastName} />
      </div>
      <Field
        name="department"
        label="Department"
        list="departments"
        autoComplete="off"
        defaultValue={person.department ?? ''}
      />
      <datalist id="departments">
        {departments.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  )
}
