import type { RefObject } from 'react'
import { useTabDraft } from '#app/features/drafts/use-tab-draft.ts'
import type { Card } from '#app/features/kudos/kudo.ts'
import { COLORS, EMOJI_NAMES, type Style } from '#app/features/kudos/style.ts'
import type { Person } from '#app/features/people/person.ts'
import type { FormState } from '#app/platform/http/refusal.ts'
import { useForm } from '#app/ui/form.tsx'

export type Draft = Pick<Card, 'message' | 'style' | 'isPrivate' | 'valueIds' | 'recipients'> & {
  requestId: string
  mentionIds?: string[]
}

export type Start = {
  recipients: Person[]
  message?: string
  style: Style
  requestId?: string
  /** What a link has filled in, if anything. */
  linkedAs?: string
  /** The kudo that is being edited. */
  original?: Card
}

/** What the composer holds. */
export function useDraft(
  key: string,
  { recipients, message = '', style, requestId = '', original }: Start,
  inside: RefObject<HTMLElement>,
): [Draft, (change: Partial<Draft>) => void] {
  const { typed } = useForm()
  const initial = (): Draft => {
    const { isPrivate = false, valueIds = [] } = original ?? {}
    const blank = { message, style, isPrivate, valueIds, recipients, requestId }
    return 'message' in typed ? withTyped(blank, typed) : blank
  }
  return useTabDraft(key, initial, inside)
}

function withTyped(draft: Draft, typed: FormState['typed']): Draft {
  return {
    ...draft,
    message: String(typed.message),
    requestId: String(typed.requestId || draft.requestId),
    isPrivate: draft.isPrivate || Boolean(typed.isPrivate),
    valueIds: [typed.valueIds ?? []].flat(),
    style: {
      backgroundColor:
        COLORS.find((color) => color === typed.backgroundColor) ?? draft.style.backgroundColor,
      textColor: COLORS.find((color) => color === typed.textColor) ?? draft.style.textColor,
      emoji: EMOJI_NAMES.find((emoji) => emoji === typed.emoji) ?? draft.style.emoji,
    },
  }
}
