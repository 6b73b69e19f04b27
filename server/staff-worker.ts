import { readStaffFile } from '#app/features/staff/read.server.ts'

process.on('message', async (bytes: Uint8Array) => {
  process.send?.(await readStaffFile(bytes).catch((error: unknown) => error))
})
