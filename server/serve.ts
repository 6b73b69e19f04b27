const STOP_WITHIN_MS = 20_000

/** Runs what `open` starts until the process is told to stop. */
export async function serve(open: () => Promise<AsyncDisposable>): Promise<void> {
  const stopped = stopSignal()
  const running = await open()
  await stopped
  await running[Symbol.asyncDispose]()
  process.exit()
}

function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      process.on(signal, () => {
        setTimeout(() => process.exit(1), STOP_WITHIN_MS).unref()
        resolve()
      })
    }
  })
}
