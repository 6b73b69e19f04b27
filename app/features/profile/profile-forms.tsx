import { useOutletContext } from '@remix-run/react'
import type { ReactNode } from 'react'
import { DetailsFields, type DetailsOptions } from '#app/features/people/details-fields.tsx'
import { useViewer } from '#app/features/people/use-viewer.ts'
import { Errors, Form, Submit } from '#app/ui/form.tsx'
import { AvatarForm } from './avatar-form.tsx'

export function ProfileForms({ options }: { options?: DetailsOptions }): ReactNode {
  const inherited = useOutletContext<DetailsOptions>()
  return (
    <div className="space-y-7">
      <AvatarForm />
      <Form action="/home/profile" className="space-y-4">
        <DetailsFields person={useViewer()} {...(options ?? inherited)} />
        <Errors />
        <Submit>Save</Submit>
      </Form>
    </div>
  )
}
