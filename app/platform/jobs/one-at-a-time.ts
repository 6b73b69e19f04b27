/** Makes calls wait their turn, for work that must not be done twice at once. */
export function oneAtATime<Args extends unknown[], T>(
  work: (...args: Args) => Promise<T>,
): (...args: Args) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve()
  return (...args) => {
    const result = last.then(() => work(...args))
    last = result.then(
      () => {},
      () => {},
    )
    return result
  }
}
