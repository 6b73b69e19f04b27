import { type ReactNode, useId } from 'react'
import { PICTURE_TYPES } from '#app/features/pictures/picture.ts'
import { Field } from '#app/ui/field.tsx'
import { FileDrop } from '#app/ui/file-drop.tsx'
import { Errors, Form, Submit, useForm } from '#app/ui/form.tsx'
import { BrandMark } from './brand-mark.tsx'
import { type Brand, type Schedule, WEEKDAYS } from './company.ts'

const ACTION = '/admin/company'
const HOURS = Array.from({ length: 24 }, (_, hour) => `${String(hour).padStart(2, '0')}:00`)

export function CompanyForm({
  company,
  zones,
}: {
  company: Brand & Schedule
  zones: string[]
}): ReactNode {
  return (
    <Form action={ACTION} className="grid grid-cols-1 gap-4 sm:grid-cols-2">
      <Field
        name="name"
        label="Company name"
        defaultValue={company.name ?? ''}
        hint="It stands in the header, on the wall and in mail."
      />
      <Field
        name="timeZone"
        label="Time zone"
        list="zones"
        autoComplete="off"
        defaultValue={company.timeZone}
        hint="Such as Europe/Paris. Clear it to see them all."
      />
      <datalist id="zones">
        {zones.map((zone) => (
          <option key={zone} value={zone} />
        ))}
      </datalist>
      <Numbered name="digestDay" label="Digest day" options={WEEKDAYS} value={company.digestDay} />
      <Numbered name="digestHour" label="Digest hour" options={HOURS} value={company.digestHour} />
      <div className="space-y-3 sm:col-span-2">
        <p className="text-muted text-sm">
          The digest is a weekly mail about the seven days before its day. A change never sends one
          at once, nor two within four days.
        </p>
        <Errors />
        <Submit>Save</Submit>
      </div>
    </Form>
  )
}

type NumberedProps = { name: string; label: string; options: readonly string[]; value: number }

/** Each option's value is its place in the list. */
function Numbered({ name, label, options, value }: NumberedProps): ReactNode {
  const id = useId()
  return (
    <div>
      <label htmlFor={id} className="label">
        {label}
      </label>
      <select id={id} name={name} defaultValue={useForm().typed[name] ?? value} className="input">
        {options.map((option, place) => (
          <option key={option} value={place}>
            {option}
          </option>
        ))}
      </select>
      <Errors of={[name]} />
    </div>
  )
}

export function LogoForm(brand: Brand): ReactNode {
  return (
    <Form action={ACTION} encType="multipart/form-data">
      <p className="mb-4 flex flex-wrap items-center justify-between gap-x-3 text-xl">
        <span className="flex min-w-0">
          <BrandMark {...brand} />
        </span>
        {brand.logoId && (
          <Submit name="removeLogo" value="on" className="quiet">
            Remove the logo
          </Submit>
        )}
      </p>
      <FileDrop
        name="logo"
        label="Drop a logo here, or choose one"
        hint="JPEG, PNG, WebP, GIF or AVIF, up to 10 MB"
        accept={PICTURE_TYPES}
      />
      <Errors />
    </Form>
  )
}
