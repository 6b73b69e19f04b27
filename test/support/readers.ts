import { connect } from 'node:net'

export const METRICS_TOKEN = 'a token for the metrics'

export async function metric(app, name) {
  const { text } = await app
    .guest()
    .get('/metrics', { headers: { Authorization: `Bearer ${METRICS_TOKEN}` } })
  return Number(new RegExp(`^${name} (\\S+)`, 'm').exec(text)[1])
}

/** A bare event stream, which a test can stall or cut. */
export function openSocket(client) {
  const socket = connect(new URL(client.url).port, '127.0.0.1').on('error', () => {})
  socket.write(`GET /home/events HTTP/1.1\r\nHost: 127.0.0.1\r\nCookie: ${client.cookie}\r\n\r\n`)
  return socket
}
