export { readStaffFile as default } from '#app/features/staff/read.server.ts'
