import { useMatches, useNavigation } from '@remix-run/react'
import { X } from 'lucide-react'
import {
  type ComponentProps,
  createContext,
  type MouseEvent,
  type ReactNode,
  useContext,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react'
import { t } from '#app/platform/language/t.ts'
import { useEffectBeforePaint, useLatest } from '#app/ui/hooks.ts'
import { IdleScripts } from '#app/ui/idle-scripts.tsx'
import { isPlainClick } from '#app/ui/light-link.tsx'
import { type DialogExits, useDialogExits } from './use-dialog-exits.ts'

const Exits = createContext<DialogExits | undefined>(undefined)

/** The dialog around this component, if there is one. */
export function useDialog(): DialogExits | undefined {
  return useContext(Exits)
}

const SIZES = { narrow: 'max-w-md', wide: 'max-w-4xl', content: 'w-fit max-w-[calc(100%-1rem)]' }

type Props = {
  title: ReactNode
  closeTo: string
  size?: keyof typeof SIZES
  /** For one with no form, which a stray click cannot interrupt. */
  closesOnBackdrop?: boolean
  children: ReactNode
}

/** A route drawn over its parent. It is open in the HTML, and turns modal once scripts run. */
export function Dialog(props: Props): ReactNode {
  const [openings, setOpenings] = useState(0)
  return <Opening key={openings} {...props} onReopen={() => setOpenings(openings + 1)} />
}

function Opening({
  title,
  closeTo,
  size = 'narrow',
  closesOnBackdrop,
  children,
  onReopen,
}: Props & { onReopen: () => void }): ReactNode {
  const id = useId()
  const ref = useRef<HTMLDialogElement>(null)
  const exits = useDialogExits(closeTo)
  const parentId = useMatches().at(-2)?.id

  // After the paint, the page would be laid out twice, and an early Escape would do nothing.
  useEffectBeforePaint(() => {
    const dialog = ref.current
    const opener = document.activeElement as HTMLElement | null
    dialog?.removeAttribute('open')
    dialog?.showModal()
    dialog?.querySelector<HTMLElement>('[data-autofocus]')?.focus()
    return () => {
      // It is still in the page, and nothing outside a modal dialog takes the focus.
      dialog?.close()
      opener?.focus({ preventScroll: true })
    }
  }, [])

  // Someone who opens it again before the page behind has loaded never leaves its route.
  const isIdle = useNavigation().state === 'idle'
  const reopenIfClosed = useLatest(() => {
    if (exits.hasClosed()) onReopen()
  })
  useEffect(() => {
    if (isIdle) reopenIfClosed.current()
  }, [isIdle, reopenIfClosed])

  return (
    <dialog
      ref={ref}
      open
      aria-labelledby={id}
      // Strict mode runs the effect above twice, so it may be open again by now.
      onClose={({ currentTarget }) => !currentTarget.open && exits.close()}
      onClick={(event) => closesOnBackdrop && isOnBackdrop(event) && exits.close()}
      className={SIZES[size]}
    >
      <Exits.Provider value={exits}>
        <div className="mb-2 flex items-start sm:mb-5 justify-between gap-3">
          <h2 id={id} className="font-display min-w-0 text-2xl font-semibold wrap-anywhere">
            {title}
          </h2>
          <CloseLink aria-label={t('Close')} className="quiet">
            <X />
          </CloseLink>
        </div>
        {children}
      </Exits.Provider>
      {/* The parent's index route takes the dialog's place, and must be there even offline. */}
      <IdleScripts routeId={`${parentId}._index`} />
    </dialog>
  )
}

function isOnBackdrop({ target, currentTarget, clientX, clientY }: MouseEvent): boolean {
  const { left, right, top, bottom } = currentTarget.getBoundingClientRect()
  const isInside = clientX >= left && clientX <= right && clientY >= top && clientY <= bottom
  return target === currentTarget && !isInside
}

export function CloseLink({
  onClose,
  ...props
}: ComponentProps<'a'> & { onClose?: () => void }): ReactNode {
  const dialog = useDialog()
  return (
    <a
      {...props}
      href={dialog?.closeTo}
      onClick={(event) => {
        if (!isPlainClick(event)) return
        event.preventDefault()
        onClose?.()
        dialog?.close()
      }}
    />
  )
}
