import { alertPublisher } from './features/accounts/live.server.ts'
import { boardPublisher, notePublisher } from './features/boards/live.server.ts'
import { companyPublisher } from './features/company/live.server.ts'
import { valuePublisher } from './features/company/values/live.server.ts'
import { commentPublisher } from './features/kudos/comments/live.server.ts'
import { kudoPublisher } from './features/kudos/live.server.ts'
import { reactionPublisher } from './features/kudos/reactions/live.server.ts'
import { noticePublisher } from './features/notices/live.server.ts'
import { personPublisher } from './features/people/live.server.ts'
import { importPublisher } from './features/staff/importing/live.server.ts'
import type { Publisher } from './live/server/publisher.server.ts'

/** All that is live. A change reaches any page but a wall only through one of these. */
export const PUBLISHERS: Publisher[] = [
  companyPublisher,
  personPublisher,
  valuePublisher,
  alertPublisher,
  kudoPublisher,
  reactionPublisher,
  commentPublisher,
  boardPublisher,
  notePublisher,
  noticePublisher,
  importPublisher,
]
