import { useOutletContext, useParams } from '@remix-run/react'
import { type ReactNode, useRef } from 'react'
import { draftKey, useTabDraft } from '#app/features/drafts/use-tab-draft.ts'
import { MessageField, type Typed } from '#app/features/messages/message-field.tsx'
import { useViewer } from '#app/features/people/use-viewer.ts'
import { newRequestId } from '#app/platform/ids.ts'
import { t } from '#app/platform/language/t.ts'
import { Errors, Form, Submit, useTyped } from '#app/ui/form.tsx'

export function CommentForm(): ReactNode {
  const action = `/kudos/${useParams().id}/comments`
  return <FormFor key={action} action={action} />
}

function FormFor({ action }: { action: string }): ReactNode {
  const page = useOutletContext<{ requestId: string }>()
  const typed = useTyped(action)
  const inside = useRef<HTMLDivElement>(null)
  const [draft, change] = useTabDraft<Typed & { requestId: string }>(
    draftKey(useViewer().id, action),
    () => ({ message: '', requestId: String(typed.requestId || page.requestId) }),
    inside,
  )
  const clear = (form: HTMLFormElement): void => {
    form.reset()
    change({ message: '', mentionIds: [], requestId: newRequestId() })
  }
  return (
    <div ref={inside}>
      <Form action={action} staysInPlace onDone={clear}>
        <input type="hidden" name="requestId" value={draft.requestId} />
        <MessageField
          label={t('Add a comment')}
          rows={2}
          mentionIds={draft.mentionIds}
          onChange={change}
        />
        <Errors of={['form', 'requestId', 'mentionIds']} />
        <div className="mt-3 text-end">
          <Submit>{t('Comment [verb]')}</Submit>
        </div>
      </Form>
    </div>
  )
}
