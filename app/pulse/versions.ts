import { type Change, collectionOf } from './changes.ts'
import type { Model } from './models.ts'

/** Counts the changes to each model, also those to internal fields, which make no event. */
export class Versions {
  readonly #models: Model[]
  readonly #counts = new Map<string, number>()
  /** Changes that may have concerned any model. */
  #unknown = 0

  constructor(models: Model[]) {
    this.#models = models
  }

  /** A number that grows whenever one of these models changes. */
  of(names: readonly string[]): number {
    return names.reduce((sum, name) => sum + (this.#counts.get(name) ?? 0), this.#unknown)
  }

  count(change: Change): void {
    const collection = 'documentKey' in change && collectionOf(change)
    const model = this.#models.find((each) => each.collection === collection)
    if (model) this.#counts.set(model.name, (this.#counts.get(model.name) ?? 0) + 1)
    else this.countUnknown()
  }

  countUnknown(): void {
    this.#unknown++
  }
}
