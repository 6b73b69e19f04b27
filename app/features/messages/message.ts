/** Where a message names a colleague, as in "@Ada Lane". Places count UTF-16 units. */
export type Mention = { userId: string; start: number; end: number }

/** A part of a message that leads somewhere: to a person's page, or to the address that it is. */
export type Span = { start: number; end: number; userId?: string }

/** A message with all that it takes to draw it. */
export type Written = { message: string; spans: Span[] }
