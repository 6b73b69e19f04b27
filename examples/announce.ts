// Prints each public kudo. Stop it and start it again: it goes on where it left off.
import { connect } from 'kudos'

const pulse = await connect()
const stream = await pulse.kudo.stream({ name: 'example-announcer', create: { isPrivate: false } })
process.once('SIGINT', () => stream.stop())
console.error('Listening…')

for await (const event of stream) console.log(event.created.message)
await pulse.$close()
