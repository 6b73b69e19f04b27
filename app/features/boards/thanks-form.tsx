import { type ReactNode, useRef } from 'react'
import { draftKey, forgetDraft, useTabDraft } from '#app/features/drafts/use-tab-draft.ts'
import { MessageField } from '#app/features/messages/message-field.tsx'
import { useViewer } from '#app/features/people/use-viewer.ts'
import { t } from '#app/platform/language/t.ts'
import { Errors, Form, Submit } from '#app/ui/form.tsx'
import type { Board } from './board.ts'

export function ThanksForm({ id, thanks }: Board): ReactNode {
  const action = `/boards/${id}/thanks`
  const key = draftKey(useViewer().id, action)
  const inside = useRef<HTMLDivElement>(null)
  const [, change] = useTabDraft(key, () => ({ message: thanks ?? '', requestId: '' }), inside)
  return (
    <div ref={inside}>
      <Form action={action} staysInPlace onDone={() => forgetDraft(key)} className="space-y-3">
        <MessageField
          label={t('Thank everyone')}
          rows={3}
          defaultValue={thanks ?? ''}
          hint={t('It stands on the board, and all who signed are told.')}
          onChange={({ message }) => change({ message })}
        />
        <Errors />
        <div className="text-end">
          <Submit>{thanks ? t('Save changes') : t('Send thanks')}</Submit>
        </div>
      </Form>
    </div>
  )
}
