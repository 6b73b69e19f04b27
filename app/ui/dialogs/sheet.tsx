import { type FocusEvent, type MouseEvent, type ReactNode, useId } from 'react'
import { t } from '#app/platform/language/t.ts'

type Props = {
  /** What the button shows. */
  label: ReactNode
  /** The button's classes. */
  className?: string
  children: ReactNode
}

/**
 * Keeps its content behind a button on a phone, and leaves it in place on a wider screen. It is the
 * browser's own popover, so it needs no JavaScript. A browser without popovers leaves it in place.
 */
export function Sheet({ label, className = 'sheet-chip', children }: Props): ReactNode {
  const id = useId()
  // React 18 knows none of the popover's attributes, and passes them on only in lower case.
  const toggle = { type: 'button', popovertarget: id } as const
  const popover = { id, popover: 'auto' } as const
  return (
    <>
      <button {...toggle} className={`${className} md:hidden`}>
        {label}
      </button>
      <div {...popover} onClick={closeOnLink} onBlur={closeOnLeaving} className="sheet">
        <button {...toggle} className="sheet-close quiet" title={t('Close')} />
        {children}
      </div>
    </>
  )
}

/** That returns the focus to the button, where a dialog that the link opens will leave it. */
function closeOnLink({ target, currentTarget }: MouseEvent<HTMLElement>): void {
  if ((target as Element).closest('a:not([rel=next])')) currentTarget.togglePopover?.(false)
}

/** Otherwise Tab would go on to what the sheet covers. Its own button closes it with a click. */
function closeOnLeaving({ relatedTarget, currentTarget }: FocusEvent<HTMLElement>): void {
  if (!relatedTarget || currentTarget.contains(relatedTarget)) return
  if (relatedTarget !== currentTarget.previousElementSibling) currentTarget.togglePopover?.(false)
}
