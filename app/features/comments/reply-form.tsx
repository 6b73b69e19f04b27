import { type FormEvent, type ReactNode, useRef, useState } from 'react'
import { draftKey, forgetDraft, useTabDraft } from '#app/features/drafts/use-tab-draft.ts'
import { MessageField, type Typed } from '#app/features/messages/message-field.tsx'
import { useViewer } from '#app/features/people/use-viewer.ts'
import { newRequestId } from '#app/platform/ids.ts'
import { t } from '#app/platform/language/t.ts'
import { Errors, FormContext, Submit } from '#app/ui/form.tsx'
import { postForErrors } from '#app/ui/requests.ts'

/** It posts beside the router, which would reload the feed, and so lose the reader's place. */
export function ReplyForm({ kudoId, onClose }: { kudoId: string; onClose: () => void }): ReactNode {
  const action = `/kudos/${kudoId}/comments`
  const key = draftKey(useViewer().id, action)
  const form = useRef<HTMLFormElement>(null)
  const [draft, change] = useTabDraft<Typed & { requestId: string }>(
    key,
    () => ({ message: '', requestId: newRequestId() }),
    form,
  )
  const [state, setState] = useState({ isBusy: false, errors: {} })

  const send = async (event: FormEvent): Promise<void> => {
    event.preventDefault()
    if (state.isBusy) return
    setState({ isBusy: true, errors: {} })
    const problem = await postForErrors(action, {
      ...draft,
      mentionIds: String(draft.mentionIds ?? ''),
    })
    if (problem) return setState({ isBusy: false, errors: { message: problem } })
    forgetDraft(key)
    onClose()
  }
  return (
    <form ref={form} noValidate onSubmit={(event) => void send(event)} className="text-base">
      <FormContext.Provider value={{ ...state, typed: {} }}>
        <MessageField
          label={t('Add a comment')}
          rows={2}
          autoFocus
          mentionIds={draft.mentionIds}
          onChange={change}
        />
        <Errors />
        <div className="mt-2 flex justify-end gap-2">
          <button type="button" onClick={() => (forgetDraft(key), onClose())} className="button">
            {t('Cancel')}
          </button>
          <Submit>{t('Comment [verb]')}</Submit>
        </div>
      </FormContext.Provider>
    </form>
  )
}
