// A dialog that is left with nothing saved has changed nothing, so the page behind it is not loaded
// again. Offline, that would put an error page in its place.

type Address = Pick<URL, 'pathname' | 'search' | 'hash'>

/** The address of the page behind the open dialog, until that has saved its form. */
let behind: URL | undefined

export function setPageBehind(address?: string): void {
  behind = address ? new URL(address, window.location.href) : undefined
}

export function isDialogUnsaved(): boolean {
  return behind !== undefined
}

/** Whether this move only closes the dialog, whether by its own controls or by Back. */
export function isDismissal(from: Address, to: Address): boolean {
  const isMove = from.pathname !== to.pathname || from.hash !== to.hash
  return isMove && to.pathname === behind?.pathname && to.search === behind.search
}
