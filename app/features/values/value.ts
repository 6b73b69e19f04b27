export type Value = { id: string; name: string; isRetired: boolean }

export function valueOf({
  id,
  name,
  retiredAt,
}: {
  id: string
  name: string
  retiredAt: unknown
}): Value {
  return { id, name, isRetired: Boolean(retiredAt) }
}
