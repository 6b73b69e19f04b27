import { Link } from '@remix-run/react'
import { type ReactNode, useRef } from 'react'
import { draftKey, forgetDraft } from '#app/features/drafts/use-tab-draft.ts'
import { KudoCard } from '#app/features/kudos/kudo-card.tsx'
import { type Card, MAX_MESSAGE, NO_ACTIVITY } from '#app/features/kudos/kudo.ts'
import { MessageField } from '#app/features/messages/message-field.tsx'
import { useViewer } from '#app/features/people/use-viewer.ts'
import { lengthOf } from '#app/platform/text.ts'
import { Errors, Form, Submit } from '#app/ui/form.tsx'
import { ColorChoice, EmojiChoice, ValueChoice } from './choices.tsx'
import { RecipientPicker } from './recipient-picker.tsx'
import { type Start, useDraft } from './use-draft.ts'

type Props = Start & {
  action: string
  closeTo: string
  /** For choosing a department without JavaScript. */
  departments?: string[]
}

export function Composer(props: Props): ReactNode {
  const storageKey = draftKey(useViewer().id, props.action)
  return (
    <Form action={props.action} staysInPlace onDone={() => forgetDraft(storageKey)}>
      <Fields {...props} storageKey={storageKey} />
    </Form>
  )
}

function Fields({
  original,
  closeTo,
  storageKey,
  ...props
}: Props & { storageKey: string }): ReactNode {
  const sender = useViewer()
  const inside = useRef<HTMLDivElement>(null)
  const [draft, change] = useDraft(storageKey, { ...props, original }, inside)
  const left = MAX_MESSAGE - lengthOf(draft.message)
  const preview: Card = {
    id: '',
    editedAt: null,
    mentions: [],
    spans: [],
    createdAt: original?.createdAt ?? new Date().toISOString(),
    activity: NO_ACTIVITY,
    ...draft,
    message: draft.message.trim() || 'Your words appear here.',
    sender,
    senderId: sender.id,
    recipientIds: draft.recipients.map(({ id }) => id),
  }

  return (
    <div ref={inside} className="grid grid-cols-1 gap-x-8 gap-y-5 md:grid-cols-2">
      <input type="hidden" name="requestId" value={draft.requestId} />
      <div className="space-y-4">
        <RecipientPicker
          people={draft.recipients}
          fixedId={original ? undefined : props.recipients[0]?.id}
          departments={props.departments}
          onChange={(recipients) => change({ recipients })}
        />
        <MessageField
          label="Message"
          rows={4}
          data-autofocus
          placeholder="What did they do, and what difference did it make?"
          defaultValue={draft.message}
          mentionIds={draft.mentionIds}
          onChange={change}
          hint={
            left < 200 && (left < 0 ? `${-left} too many characters` : `${left} characters left`)
          }
        />
        <div className="flex flex-wrap gap-x-6 gap-y-4">
          <ColorChoice
            name="backgroundColor"
            label="Background"
            style={draft.style}
            onChange={(style) => change({ style })}
          />
          <ColorChoice
            name="textColor"
            label="Text"
            style={draft.style}
            onChange={(style) => change({ style })}
          />
        </div>
        <EmojiChoice style={draft.style} onChange={(style) => change({ style })} />
        <ValueChoice chosen={draft.valueIds} onChange={(valueIds) => change({ valueIds })} />
      </div>

      <div className="flex flex-col gap-4">
        <section
          aria-label="Preview"
          className="bg-page flex-1 content-center rounded-3xl p-3 sm:p-4"
        >
          <KudoCard card={preview} variant="preview" />
        </section>
        <label className="flex gap-3 text-sm">
          <input
            type="checkbox"
            name="isPrivate"
            checked={draft.isPrivate}
            disabled={original?.isPrivate}
            onChange={({ target }) => change({ isPrivate: target.checked })}
            className="mt-0.5 size-4 shrink-0"
          />
          <span>
            <span className="font-semibold">Private.</span>{' '}
            <span className="text-muted">
              Only you and the recipients see it, and it stays private.
            </span>
          </span>
        </label>
        <Errors of={['form', 'isPrivate', 'requestId']} />
        <div className="flex justify-end gap-2">
          <Link
            to={closeTo}
            preventScrollReset
            onClick={() => forgetDraft(storageKey)}
            className="button"
          >
            Cancel
          </Link>
          <Submit>{original ? 'Save changes' : 'Send kudos'}</Submit>
        </div>
      </div>
    </div>
  )
}
