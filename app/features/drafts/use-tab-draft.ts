import { type RefObject, useEffect, useState } from 'react'

type Writing = { message: string; requestId: string }
type Saved<Draft> = { draft: Draft; at: number }

/**
 * A draft may have been sent already, with the answer lost. Its `requestId` then makes the next
 * try an edit. After this long it is more likely the start of something new.
 */
const RETRY_WITHIN_MS = 3_600_000

/**
 * What a form holds. The tab keeps a copy, so that a reload, a stray Escape or an ended session
 * loses nothing. `inside` holds the form's text area, which React does not control.
 */
export function useTabDraft<Draft extends Writing>(
  key: string,
  initial: () => Draft,
  inside: RefObject<HTMLElement>,
): [Draft, (changes: Partial<Draft>) => void] {
  const [draft, setDraft] = useState(initial)

  useEffect(() => {
    const box = inside.current?.querySelector('textarea')
    if (!box) return
    // Someone quick may have begun before the scripts arrived.
    const saved = box.value === box.defaultValue ? recall<Draft>(key) : undefined
    if (saved?.draft.message) box.value = saved.draft.message
    setDraft((fresh) => {
      if (!saved) return { ...fresh, message: box.value }
      const isRetry = saved.draft.message && Date.now() - saved.at < RETRY_WITHIN_MS
      const { requestId } = isRetry ? saved.draft : fresh
      return { ...saved.draft, message: box.value, requestId }
    })
  }, [key, inside])

  const change = (changes: Partial<Draft>): void =>
    setDraft((old) => {
      const saved: Saved<Draft> = { draft: { ...old, ...changes }, at: Date.now() }
      attempt(() => sessionStorage.setItem(key, JSON.stringify(saved)))
      return saved.draft
    })
  return [draft, change]
}

export function draftKey(viewerId: string, action: string): string {
  return `draft:${viewerId}:${action.replace(/\?.*/, '')}`
}

export function forgetDraft(key: string): void {
  attempt(() => sessionStorage.removeItem(key))
}

function recall<Draft>(key: string): Saved<Draft> | undefined {
  const saved = attempt(() => JSON.parse(sessionStorage.getItem(key) ?? 'null'))
  // A tab that was open before an upgrade holds the bare draft.
  return saved ? (saved.draft ? saved : { draft: saved, at: 0 }) : undefined
}

/** Storage throws where it is switched off or full. */
function attempt<T>(access: () => T): T | undefined {
  try {
    return access()
  } catch {
    return undefined
  }
}
