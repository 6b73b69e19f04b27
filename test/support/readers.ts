import { connect } from 'node:net'

export const METRICS_TOKEN = 'a token for the metrics'

export async function metrics(app) {
  const headers = { Authorization: `Bearer ${METRICS_TOKEN}` }
  return (await app.guest().get('/metrics', { headers })).text
}

export async function metric(app, name) {
  return Number(new RegExp(`^${name} (\\S+)`, 'm').exec(await metrics(app))[1])
}

/** A bare event stream, which a test can stall or cut. */
export function openSocket(client) {
  const socket = connect(new URL(client.url).port, '127.0.0.1').on('error', () => {})
  socket.write(`GET /home/events HTTP/1.1\r\nHost: 127.0.0.1\r\nCookie: ${client.cookie}\r\n\r\n`)
  return socket
}
