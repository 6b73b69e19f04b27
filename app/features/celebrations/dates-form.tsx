import type { ReactNode } from 'react'
import type { Celebrated } from '#app/features/company/company.ts'
import { Checkbox } from '#app/ui/checkbox.tsx'
import { Field } from '#app/ui/field.tsx'
import { Errors, Form, Submit, useForm } from '#app/ui/form.tsx'
import type { Dates } from './calendar.server.ts'

const DAYS = Array.from({ length: 31 }, (_, n) => String(n + 1))
const MONTHS =
  'January February March April May June July August September October November December'.split(' ')
const IS_OFF = 'Your company has turned these off for now.'

export function DatesForm({ dates, company }: { dates: Dates; company: Celebrated }): ReactNode {
  const [month, day] = dates.birthday?.split('-').map(Number) ?? []
  return (
    <Form className="space-y-6">
      <p className="text-muted">
        A week ahead, a board opens for your department to sign. You get it on the day.
      </p>
      <div className="space-y-3">
        <Field
          name="startDate"
          label="Start date"
          type="date"
          defaultValue={dates.startDate ?? ''}
          className="max-w-xs"
        />
        <Checkbox
          name="showsAnniversary"
          isOn={dates.showsAnniversary}
          hint={!company.celebratesAnniversaries && IS_OFF}
        >
          Celebrate my work anniversaries
        </Checkbox>
      </div>
      <fieldset className="space-y-3">
        <legend className="label">Birthday</legend>
        <div className="flex max-w-xs gap-2">
          <Part name="birthDay" label="Day" options={DAYS} value={day} />
          <Part name="birthMonth" label="Month" options={MONTHS} value={month} />
        </div>
        <Errors of={['birthDay', 'birthMonth']} />
        <Checkbox
          name="showsBirthday"
          isOn={dates.showsBirthday}
          hint={
            company.celebratesBirthdays
              ? 'Until you tick this, nobody is shown it. The year is never asked for.'
              : IS_OFF
          }
        >
          Celebrate my birthday
        </Checkbox>
      </fieldset>
      <Errors />
      <Submit>Save</Submit>
    </Form>
  )
}

type PartProps = { name: string; label: string; options: string[]; value?: number }

/** Each option's value is its place in the list, from 1. */
function Part({ name, label, options, value }: PartProps): ReactNode {
  return (
    <select
      name={name}
      aria-label={label}
      defaultValue={useForm().typed[name] ?? value}
      className="input"
    >
      <option value="">{label}</option>
      {options.map((option, place) => (
        <option key={option} value={place + 1}>
          {option}
        </option>
      ))}
    </select>
  )
}
