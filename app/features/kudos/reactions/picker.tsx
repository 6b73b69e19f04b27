import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react'
import { EMOJI, type Emoji, EMOJI_NAMES } from '#app/features/kudos/style.ts'
import { t } from '#app/platform/language/t.ts'

type Props = { kudoId: string; startsOpen?: boolean; onPick: (emoji: Emoji) => void }

/**
 * Picks a reaction, within the form for reactions. Its emoji are drawn only while it is open.
 * Without JavaScript, it opens on the kudo's page.
 */
export function Picker({ kudoId, startsOpen = false, onPick }: Props): ReactNode {
  const opener = useRef<HTMLButtonElement>(null)
  const choices = useRef<HTMLDivElement>(null)
  const [isOpen, setOpen] = useState(startsOpen)
  const close = (): void => {
    setOpen(false)
    opener.current?.focus()
  }
  const closeOnEscape = ({ key }: KeyboardEvent): void => {
    if (key === 'Escape') close()
  }
  useEffect(() => {
    if (!isOpen) return
    const closeIfOutside = ({ target }: Event): void => {
      if (target !== opener.current && !choices.current?.contains(target as Node)) setOpen(false)
    }
    const listening = new AbortController()
    for (const type of ['pointerdown', 'focusin'])
      addEventListener(type, closeIfOutside, { signal: listening.signal })
    return () => listening.abort()
  }, [isOpen])

  const label = t('Add a reaction')
  return (
    <>
      <button
        ref={opener}
        name="react"
        formMethod="get"
        formAction={`/kudos/${kudoId}`}
        aria-expanded={isOpen}
        aria-label={label}
        title={label}
        onKeyDown={closeOnEscape}
        onClick={(event) => {
          event.preventDefault()
          setOpen(!isOpen)
        }}
        className="quiet icon-react"
      />
      {isOpen && (
        <div ref={choices} onKeyDown={closeOnEscape} className="panel emoji-picker">
          {EMOJI_NAMES.map((emoji) => (
            <button
              key={emoji}
              name="add"
              value={emoji}
              aria-label={t(EMOJI[emoji].label)}
              onClick={(event) => {
                event.preventDefault()
                onPick(emoji)
                close()
              }}
            >
              {EMOJI[emoji].glyph}
            </button>
          ))}
        </div>
      )}
    </>
  )
}
