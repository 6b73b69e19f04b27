import type { Document } from 'mongodb'

/**
 * Something that a page reads about its viewer. It is joined to the read of their session, so it
 * costs no command of its own. `app/viewer-reads.server.ts` says which pages join it.
 */
export type ViewerRead<T = unknown> = {
  name: string
  /** The collection to read. */
  from: string
  /** Finds the records whose `field` has this value, an expression of the session's `$userId`. */
  where: { field: string; is: unknown }
  /** These stages are planned anew for each viewer, so keep them simple. */
  pipeline: Document[]
  toValue(rows: Document[], viewerId: string): T
}

/** The viewer's ID as text, for a `where`. */
export const VIEWER_ID = { $toString: '$userId' }

/** The stages that put a read's rows into `joined`, under its name. */
export function stagesOf({ name, from, where, pipeline }: ViewerRead): Document[] {
  const path = `joined.${name}`
  return [
    { $set: { [path]: where.is } },
    { $lookup: { from, localField: path, foreignField: where.field, pipeline, as: path } },
  ]
}
