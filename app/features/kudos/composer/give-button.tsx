import { Link, useLocation } from '@remix-run/react'
import { HeartPlus } from 'lucide-react'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { t } from '#app/platform/language/t.ts'
import { IdleScripts } from '#app/ui/idle-scripts.tsx'

export function GiveButton(): ReactNode {
  const { pathname, search } = useLocation()
  const isOverFeed = pathname === '/home'
  const link = useRef<HTMLAnchorElement>(null)
  // The shortcut is announced only once it works, which it never does without JavaScript.
  const [hasKey, setHasKey] = useState(false)

  useEffect(() => {
    setHasKey(true)
    const listen = (event: KeyboardEvent): void => {
      if (!isShortcut(event)) return
      event.preventDefault()
      link.current?.click()
    }
    addEventListener('keydown', listen)
    return () => removeEventListener('keydown', listen)
  }, [])

  return (
    <Link
      ref={link}
      to={`/home/kudo${isOverFeed ? search : ''}`}
      preventScrollReset={isOverFeed}
      {...(hasKey && { 'aria-keyshortcuts': 'g', title: t('Give kudos (G)') })}
      className="button button-primary"
    >
      <HeartPlus className="text-base" /> {t('Give kudos')}
      <IdleScripts routeId="routes/_app.home.kudo" />
    </Link>
  )
}

function isShortcut(event: KeyboardEvent): boolean {
  const { key = '', code, target } = event
  // A keyboard with no Latin letters has the shortcut where G is printed.
  const isG = /^\P{ASCII}$/u.test(key) ? code === 'KeyG' : key.toLowerCase() === 'g'
  const isTyping = target instanceof Element && target.closest('input, textarea, select')
  const isCombined = event.ctrlKey || event.metaKey || event.altKey
  return isG && !isCombined && !isTyping && !document.querySelector('dialog[open]')
}
