import type { Insights } from '#app/features/insights/insights.server.ts'
import type { Choices, StaffList } from '#app/features/staff/staff.ts'
import type { Hub } from '#app/live/server/hub.server.ts'
import type { Context } from '#app/platform/context.server.ts'

/** The services of features that keep something in memory between requests, or need a thread. */
export type FeatureServices = {
  hub: Hub
  wallHub: Hub
  insights: Insights
  readStaffFile(adminId: string, bytes: Uint8Array, choices?: Choices): Promise<StaffList>
}

declare module '@remix-run/node' {
  interface AppLoadContext extends Context, FeatureServices {}
  interface Future {
    v3_singleFetch: true
  }
}
