import { Link, useNavigate } from '@remix-run/react'
import { X } from 'lucide-react'
import { type ReactNode, useEffect, useId, useRef } from 'react'
import { t } from '#app/platform/language/t.ts'

type Props = { title: ReactNode; closeTo: string; isWide?: boolean; children: ReactNode }

/** A route drawn over its parent. It is open in the HTML, and turns modal once scripts run. */
export function Dialog({ title, closeTo, isWide, children }: Props): ReactNode {
  const id = useId()
  const ref = useRef<HTMLDialogElement>(null)
  const navigate = useNavigate()

  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null
    ref.current?.removeAttribute('open')
    ref.current?.showModal()
    ref.current?.querySelector<HTMLElement>('[data-autofocus]')?.focus()
    return () => opener?.focus({ preventScroll: true })
  }, [])

  return (
    <dialog
      ref={ref}
      open
      aria-labelledby={id}
      onClose={() => navigate(closeTo, { preventScrollReset: true })}
      className={isWide ? 'max-w-4xl' : 'max-w-md'}
    >
      <div className="mb-2 flex items-start sm:mb-5 justify-between gap-3">
        <h2 id={id} className="font-display min-w-0 text-2xl font-semibold wrap-anywhere">
          {title}
        </h2>
        <Link to={closeTo} preventScrollReset aria-label={t('Close')} className="quiet">
          <X />
        </Link>
      </div>
      {children}
    </dialog>
  )
}
