import { currentOf, type LiveEvent } from '#app/live/events.ts'
import { type Brand, brandOf } from './company.ts'

export function patchBrand(brand: Brand, event: LiveEvent): Brand {
  return event.modelName === 'Company' ? brandOf(currentOf(event) ?? {}) : brand
}
