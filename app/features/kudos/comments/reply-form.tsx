import { type FormEvent, type ReactNode, useState } from 'react'
import { MessageField, type Typed } from '#app/features/people/mentions/message-field.tsx'
import { DraftRemark } from '#app/lib/drafts/draft-form.tsx'
import { useNewDraft } from '#app/lib/drafts/use-new-draft.ts'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { t } from '#app/platform/language/t.ts'
import { sayTooLate } from '#app/ui/dialogs/cancel-link.tsx'
import { Errors, FormContext, Submit } from '#app/ui/forms/form.tsx'
import { showLateAnswer } from '#app/ui/forms/late-answer.ts'
import { postForAnswer } from '#app/ui/forms/requests.ts'

/**
 * Replies from the feed. It bypasses the router, which would reload the feed and lose the reader's
 * place.
 */
export function ReplyForm({ kudoId, onClose }: { kudoId: string; onClose: () => void }): ReactNode {
  const action = `/kudos/${kudoId}/comments`
  const editor = useNewDraft<Typed>(action, { blank: { message: '', mentionIds: [] } })
  const { draft, inside, requestId = '' } = editor
  const authorId = useViewer().id
  const [state, setState] = useState({ isBusy: false, errors: {} })

  const send = async (event: FormEvent): Promise<void> => {
    event.preventDefault()
    if (state.isBusy) return
    setState({ isBusy: true, errors: {} })
    const takeAnswer = editor.send()
    const message = inside.current?.querySelector('textarea')?.value ?? ''
    const mentionIds = String(draft.mentionIds ?? '')
    const answer = await postForAnswer(action, { message, mentionIds, requestId, authorId })
    takeAnswer(answer)
    const box = inside.current?.querySelector('textarea')
    if (!box) return showLateAnswer(answer)
    setState({ isBusy: false, errors: answer.outcome === 'accepted' ? {} : answer.errors })
    // The form stays open if its writer has gone on typing.
    if (answer.outcome === 'accepted' && !box.value) onClose()
  }
  const cancel = (): void => {
    if (state.isBusy) sayTooLate()
    else editor.cancel()
    onClose()
  }

  return (
    <div ref={inside} className="w-full">
      <DraftRemark remark={editor.remark} />
      <form
        noValidate
        onSubmit={(event) => {
          void send(event)
        }}
        className="text-base"
      >
        <FormContext.Provider value={{ ...state, typed: {} }}>
          <MessageField
            label={t('Add a comment')}
            rows={2}
            autoFocus
            mentionIds={draft.mentionIds}
            onChange={editor.change}
          />
          <Errors />
          <div className="mt-2 flex justify-end gap-2">
            <button type="button" onClick={cancel} className="button">
              {t('Cancel')}
            </button>
            <Submit>{t('Comment [verb]')}</Submit>
          </div>
        </FormContext.Provider>
      </form>
    </div>
  )
}
