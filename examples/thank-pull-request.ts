// Thanks the author of a pull request that has just been merged. It runs in GitHub Actions, in a
// checkout that has the request's commits, and needs no packages. docs/api.md has the workflow.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'

type PullRequest = { merged: boolean; title: string; html_url: string; head: { sha: string } }

function setting(name: string): string {
  const value = process.env[name]
  if (!value) throw new Error(`${name} is not set.`)
  return value
}

async function thank({ title, html_url: url, head }: PullRequest): Promise<void> {
  // The event has no address, but the commit has its author's.
  const author = execFileSync('git', ['log', '-1', '--format=%ae', head.sha], {
    encoding: 'utf8',
  }).trim()
  const response = await fetch(new URL('/api/v1/kudos', setting('KUDOS_URL')), {
    method: 'POST',
    headers: {
      Authorization: `Bearer ${setting('KUDOS_KEY')}`,
      'Content-Type': 'application/json',
      // A job that is run again thanks nobody twice.
      'Idempotency-Key': url,
    },
    body: JSON.stringify({
      from: setting('KUDOS_FROM'),
      to: [author],
      message: `Thank you for “${title}”. ${url}`,
    }),
  })
  const answer = await response.json()
  if (response.ok) console.log(`Thanked ${answer.to[0].name}: ${answer.url}`)
  // An author from outside the company, or the sender themself, is no reason to fail the job.
  else if (answer.meta?.path.startsWith('to')) console.log(`Not sent: ${answer.message}`)
  else throw new Error(`Kudos answered ${response.status}: ${answer.message}`)
}

const event = JSON.parse(readFileSync(setting('GITHUB_EVENT_PATH'), 'utf8'))
if (event.pull_request?.merged) await thank(event.pull_request)
else console.log('Not sent: no pull request was merged.')
