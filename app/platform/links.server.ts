import { LinkifyIt } from 'linkify-it'

let linkify: LinkifyIt | undefined

/** Where a text has `http` and `https` addresses, without the punctuation around them. */
export function linksIn(text: string): { start: number; end: number }[] {
  if (!/https?:\/\//i.test(text)) return []
  linkify ??= new LinkifyIt({ fuzzyEmail: false })
  return (linkify.match(text) ?? [])
    .filter(({ schema }) => schema.startsWith('http'))
    .map(({ index, lastIndex }) => ({ start: index, end: lastIndex }))
}
