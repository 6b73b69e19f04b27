import { useEffect, useRef, useSyncExternalStore } from 'react'

const never = (): (() => void) => () => {}

export function useIsHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  )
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
