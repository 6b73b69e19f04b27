import type { ReactNode } from 'react'
import { t } from '#app/platform/language/t.ts'
import { Errors, Form, Submit, useForm } from '#app/ui/form.tsx'

type Props = {
  action: string
  /** Tells the action which row this is. */
  of: string
  name: string
  list?: string
  children?: ReactNode
}

/** One row of a list of names that are edited in place. */
export function RenameForm({ action, ...props }: Props): ReactNode {
  return (
    <Form
      action={action}
      staysInPlace
      onDone={(form) => props.of || form.reset()}
      className="py-1.5"
    >
      <Row {...props} />
    </Form>
  )
}

function Row({ of, name, list, children }: Omit<Props, 'action'>): ReactNode {
  const { typed } = useForm()
  // Without JavaScript, every row of the page is given the same answer.
  const isOurs = (typed.of ?? of) === of
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <input type="hidden" name="of" value={of} />
        <input
          name="name"
          aria-label={name ? t('Name of {name}', { name }) : t('Name of the new one')}
          placeholder={name ? undefined : t('Add another')}
          dir="auto"
          list={list}
          autoComplete="off"
          defaultValue={(isOurs && typed.name) || name}
          className="input flex-[1_1_16rem]"
        />
        <Submit aria-label={name ? t('Rename {name}', { name }) : undefined} className="button">
          {name ? t('Rename') : t('Add')}
        </Submit>
        {children}
      </div>
      {isOurs && <Errors of={['form', 'name', 'of']} />}
    </>
  )
}
