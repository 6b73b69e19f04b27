import { useEffect, useState } from 'react'
import type { Card } from '#app/features/kudos/kudo.ts'
import { COLORS, EMOJI_NAMES, type Style } from '#app/features/kudos/style.ts'
import type { Person } from '#app/features/people/person.ts'
import type { FormState } from '#app/platform/refusal.ts'
import { useForm } from '#app/ui/form.tsx'

export type Draft = Pick<Card, 'message' | 'style' | 'isPrivate' | 'valueIds' | 'recipients'>

const USUAL: Style = { backgroundColor: 'YELLOW', textColor: 'RED', emoji: 'HANDSUP' }

/** What the composer holds. The tab keeps a copy, so that a reload or a stray Escape loses nothing. */
export function useDraft(
  key: string,
  recipients: Person[],
  original?: Card,
): [Draft, (change: Partial<Draft>) => void] {
  const { typed } = useForm()
  const [draft, setDraft] = useState<Draft>(() => {
    const { message = '', style = USUAL, isPrivate = false, valueIds = [] } = original ?? {}
    const blank = { message, style, isPrivate, valueIds, recipients }
    return 'message' in typed ? withTyped(blank, typed) : blank
  })

  useEffect(() => {
    const box = document.querySelector<HTMLTextAreaElement>('dialog textarea')
    if (!box?.form) return
    // Someone quick may have begun before the scripts arrived.
    const hasBegun = box.value !== box.defaultValue
    const saved = hasBegun
      ? undefined
      : (JSON.parse(attempt(() => sessionStorage.getItem(key)) ?? 'null') as Draft | null)
    if (saved) box.value = saved.message
    setDraft((draft) => saved ?? { ...draft, message: box.value })
  }, [key])

  const change = (changes: Partial<Draft>): void =>
    setDraft((old) => {
      const next = { ...old, ...changes }
      attempt(() => sessionStorage.setItem(key, JSON.stringify(next)))
      return next
    })
  return [draft, change]
}

export function forgetDraft(key: string): void {
  attempt(() => sessionStorage.removeItem(key))
}

function withTyped(draft: Draft, typed: FormState['typed']): Draft {
  return {
    ...draft,
    message: String(typed.message),
    isPrivate: draft.isPrivate || Boolean(typed.isPrivate),
    valueIds: [typed.valueIds ?? []].flat(),
    style: {
      backgroundColor:
        COLORS.find((color) => color === typed.backgroundColor) ?? USUAL.backgroundColor,
      textColor: COLORS.find((color) => color === typed.textColor) ?? USUAL.textColor,
      emoji: EMOJI_NAMES.find((emoji) => emoji === typed.emoji) ?? USUAL.emoji,
    },
  }
}

/** Storage throws where it is switched off or full. */
function attempt<T>(access: () => T): T | undefined {
  try {
    return access()
  } catch {
    return undefined
  }
}
