import { Check } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'

type Notice = { id: string; text: string }

const SHOWN_MS = 4000

export function Toast({ notice }: { notice?: Notice }): ReactNode {
  const [hidden, setHidden] = useState<string>()
  useEffect(() => {
    const timer = setTimeout(() => setHidden(notice?.id), SHOWN_MS)
    return () => clearTimeout(timer)
  }, [notice?.id])
  return (
    <div
      role="status"
      className="pointer-events-none fixed inset-x-0 bottom-18 z-40 flex justify-center md:bottom-5 print:hidden"
    >
      {notice && notice.id !== hidden && (
        <p className="toast">
          <Check /> {notice.text}
        </p>
      )}
    </div>
  )
}
