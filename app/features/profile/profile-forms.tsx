import { useOutletContext } from '@remix-run/react'
import type { ReactNode } from 'react'
import { DetailsFields } from '#app/features/people/details-fields.tsx'
import { useViewer } from '#app/features/people/use-viewer.ts'
import { Errors, Form, Submit } from '#app/ui/form.tsx'
import { AvatarForm } from './avatar-form.tsx'

export function ProfileForms({ departments }: { departments?: string[] }): ReactNode {
  const inherited = useOutletContext<string[] | undefined>()
  return (
    <div className="space-y-7">
      <AvatarForm />
      <Form action="/home/profile" className="space-y-4">
        <DetailsFields person={useViewer()} departments={departments ?? inherited ?? []} />
        <Errors />
        <Submit>Save</Submit>
      </Form>
    </div>
  )
}
