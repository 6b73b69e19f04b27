import { Lock } from 'lucide-react'
import type { ReactNode } from 'react'
import { KudoCard } from '#app/features/kudos/kudo-card.tsx'
import { type Card, MAX_MESSAGE, NO_ACTIVITY } from '#app/features/kudos/kudo.ts'
import { MessageField } from '#app/features/people/mentions/message-field.tsx'
import { DraftForm } from '#app/lib/drafts/draft-form.tsx'
import type { DraftEditor } from '#app/lib/drafts/editor.ts'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { t } from '#app/platform/language/t.ts'
import { lengthOf } from '#app/platform/text.ts'
import { CancelLink } from '#app/ui/dialogs/cancel-link.tsx'
import { Errors, Submit } from '#app/ui/forms/form.tsx'
import { ColorChoice, EmojiChoice, TextColorChoice, ValueChoice } from './choices.tsx'
import { PictureButton, PictureDetails } from './picture-choice.tsx'
import { type Offers, RecipientPicker } from './recipient-picker.tsx'
import { type Draft, type Start, useKudoEdit, useNewKudo } from './use-draft.ts'
import { usePicture } from './use-picture.ts'

export function Composer({
  action,
  start,
  offers,
}: {
  action: string
  start: Start
  offers: Offers
}): ReactNode {
  return <KudoForm action={action} editor={useNewKudo(action, start)} offers={offers} />
}

export function KudoEditor({ action, card }: { action: string; card: Card }): ReactNode {
  const editor = useKudoEdit(action, card)
  return <KudoForm action={action} editor={editor} offers={{ least: 1 }} original={card} />
}

type Props = { action: string; editor: DraftEditor<Draft>; offers: Offers; original?: Card }

function KudoForm({ action, editor, offers, original }: Props): ReactNode {
  const { draft, change } = editor
  const picture = usePicture(editor, original?.picture)
  const left = MAX_MESSAGE - lengthOf(draft.message)
  const { style } = draft
  const isPrivate = draft.isPrivate || Boolean(original?.isPrivate)

  return (
    <DraftForm
      action={action}
      encType="multipart/form-data"
      editor={editor}
      className="grid grid-cols-1 gap-x-8 gap-y-5 md:grid-cols-2"
    >
      <div className="space-y-3">
        <RecipientPicker
          {...offers}
          people={draft.recipients}
          onChange={(recipients) => change({ recipients })}
        />
        <MessageField
          label={t('Message')}
          rows={4}
          data-autofocus
          placeholder={t('What did they do, and what difference did it make?')}
          defaultValue={draft.message}
          mentionIds={draft.mentionIds}
          onChange={change}
          hint={
            left < 200 &&
            (left < 0
              ? t('{count, plural, one {# character too many} other {# too many characters}}', {
                  count: -left,
                })
              : t('{count, plural, one {# character} other {# characters}} left', { count: left }))
          }
        />
        <ValueChoice chosen={draft.valueIds} onChange={(valueIds) => change({ valueIds })} />
        <div className="flex flex-wrap items-center gap-2">
          <PictureButton {...picture} />
          <label className="option button border-line px-3">
            <input
              type="checkbox"
              name="isPrivate"
              checked={isPrivate}
              disabled={original?.isPrivate}
              onChange={({ target }) => change({ isPrivate: target.checked })}
            />
            <Lock /> {t('Private')}
          </label>
        </div>
        {isPrivate && (
          <p className="text-muted text-sm">
            {t('Only you and the recipients see it, and it stays private.')}
          </p>
        )}
        <PictureDetails {...picture} />
      </div>

      <div className="flex flex-col gap-4">
        <div className="space-y-2">
          <ColorChoice
            name="backgroundColor"
            label={t('Background')}
            chosen={style.backgroundColor}
            onChange={(backgroundColor) => change({ style: { ...style, backgroundColor } })}
          />
          <TextColorChoice
            chosen={style.textColor}
            onChange={(textColor) => change({ style: { ...style, textColor } })}
          />
        </div>
        <EmojiChoice style={style} onChange={(style) => change({ style })} />
        <Preview draft={draft} picture={picture.shown} createdAt={original?.createdAt} />
      </div>

      <div className="dialog-footer col-span-full">
        <Errors of={['form', 'isPrivate', 'requestId', 'mentionIds']} />
        <div className="flex flex-wrap justify-end gap-2">
          <CancelLink onCancel={editor.cancel} />
          <Submit>{original ? t('Save changes') : t('Send kudos')}</Submit>
        </div>
      </div>
    </DraftForm>
  )
}

function Preview({
  draft,
  picture,
  createdAt,
}: {
  draft: Draft
  picture: Card['picture']
  createdAt?: string
}): ReactNode {
  const sender = useViewer()
  const nobody = {
    id: '0',
    firstName: t('Someone'),
    lastName: '',
    department: null,
    avatarId: null,
  }
  const card: Card = {
    id: '',
    editedAt: null,
    via: null,
    mentions: [],
    spans: [],
    activity: NO_ACTIVITY,
    ...draft,
    createdAt: createdAt ?? new Date().toISOString(),
    message: draft.message.trim() || t('Your words appear here.'),
    picture,
    sender,
    senderId: sender.id,
    recipients: draft.recipients.length > 0 ? draft.recipients : [nobody],
    recipientIds: [],
  }
  return (
    <section
      aria-label={t('Preview')}
      className="bg-page flex-1 content-center rounded-3xl p-3 sm:p-4"
    >
      <KudoCard card={card} variant="preview" />
    </section>
  )
}
