import { type Entry, isGap, recordOf } from '#app/pulse/index.ts'

/** It starts afresh at this many records, which take a few megabytes. */
const MAX_RECORDS = 20_000

/**
 * Records that publishers have read for earlier events, each until an event changes it. A hub
 * handles one batch at a time, so none is older than the events that it is used for.
 */
export class Known {
  readonly #records = new Map<string, { id: string }>()

  /** To be called with every batch, before its publishers are. */
  learn(entries: Entry[]): void {
    if (this.#records.size > MAX_RECORDS || entries.some(isGap)) this.#records.clear()
    for (const entry of entries)
      if (!isGap(entry)) this.#records.delete(`${entry.modelName} ${recordOf(entry).id}`)
  }

  /**
   * Those of a model's records that exist. All who ask for a model must `read` it in the same
   * form, and use no field that its events lack.
   */
  async get<T extends { id: string }>(
    model: string,
    ids: string[],
    read: (ids: string[]) => Promise<T[]>,
  ): Promise<T[]> {
    const missing = [...new Set(ids)].filter((id) => !this.#records.has(`${model} ${id}`))
    for (const record of await read(missing)) this.#records.set(`${model} ${record.id}`, record)
    return ids.flatMap((id) => this.#records.get(`${model} ${id}`) ?? []) as T[]
  }
}
