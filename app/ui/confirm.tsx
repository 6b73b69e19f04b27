import { Link } from '@remix-run/react'
import type { ReactNode } from 'react'
import { Dialog } from './dialog.tsx'
import { Errors, Form, Submit } from './form.tsx'

type Props = { title: string; verb: string; closeTo: string; children: ReactNode }

/** Asks before something that cannot be undone. The focus starts on the way out. */
export function Confirm({ title, verb, closeTo, children }: Props): ReactNode {
  return (
    <Dialog title={title} closeTo={closeTo}>
      <Form>
        <p className="text-muted">{children}</p>
        <Errors />
        <div className="mt-6 flex justify-end gap-2">
          <Link to={closeTo} preventScrollReset data-autofocus className="button">
            Cancel
          </Link>
          <Submit className="button button-danger">{verb}</Submit>
        </div>
      </Form>
    </Dialog>
  )
}
