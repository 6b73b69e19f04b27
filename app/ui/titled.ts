import type { MetaDescriptor } from '@remix-run/react'

export function titled(title: string): MetaDescriptor[] {
  return [{ title: `${title} · Kudos` }]
}
