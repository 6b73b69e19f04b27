import { useEffect, useLayoutEffect, useMemo, useRef, useSyncExternalStore } from 'react'

const never = (): (() => void) => () => {}

export function useIsHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  )
}

/** React warns of a layout effect on the server, where no effect runs. */
export const useEffectBeforePaint = typeof document === 'undefined' ? useEffect : useLayoutEffect

/** The same object for as long as its content is, so that reloading it draws nothing anew. */
export function useUnlessChanged<T>(value: T): T {
  // eslint-disable-next-line react-hooks/exhaustive-deps -- its content stands for it
  return useMemo(() => value, [JSON.stringify(value)])
}

/** Gives a function that runs its argument once it has not been called for a moment. */
export function useDebounce(ms: number): (run: () => void) => void {
  const timer = useRef<number>()
  useEffect(() => () => clearTimeout(timer.current), [])
  return (run) => {
    clearTimeout(timer.current)
    timer.current = window.setTimeout(run, ms)
  }
}

/**
 * Holds the newest value, for an effect that should use it without starting over when it changes.
 */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value)
  useEffect(() => {
    latest.current = value
  })
  return latest
}
