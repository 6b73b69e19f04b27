import type { ReactNode } from 'react'
import type { Celebrated } from '#app/features/company/company.ts'
import { Checkbox } from '#app/ui/checkbox.tsx'
import { Errors, Form, Submit } from '#app/ui/form.tsx'

/** For admins: what the company celebrates at all. */
export function CelebratedForm({
  celebratesBirthdays,
  celebratesAnniversaries,
}: Celebrated): ReactNode {
  return (
    <Form action="/admin/company/celebrations" staysInPlace className="space-y-3">
      <Checkbox
        name="anniversaries"
        isOn={celebratesAnniversaries}
        hint="For all who have a start date, unless they turn it off."
      >
        Work anniversaries
      </Checkbox>
      <Checkbox
        name="birthdays"
        isOn={celebratesBirthdays}
        hint="Only for those who turn theirs on."
      >
        Birthdays
      </Checkbox>
      <p className="text-muted text-sm">
        Turning one off deletes its open boards, with their notes.
      </p>
      <Errors />
      <Submit>Save celebrations</Submit>
    </Form>
  )
}
