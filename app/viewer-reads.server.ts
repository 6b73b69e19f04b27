import { INVITED_BOARDS } from './features/boards/home.server.ts'
import { NEWEST_PRIVATE_KUDO } from './features/feed/first-page.server.ts'
import { UNREAD_COUNT } from './features/notices/bell.server.ts'
import type { ViewerRead } from './platform/database/viewer-read.server.ts'

/** What each route's loader reads about the viewer, by route ID. A request reads it all at once. */
export const VIEWER_READS: Record<string, ViewerRead[]> = {
  'routes/_app': [UNREAD_COUNT],
  'routes/_app.home': [NEWEST_PRIVATE_KUDO, INVITED_BOARDS],
}
