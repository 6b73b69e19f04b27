import { once } from 'node:events'
import Provider from 'oidc-provider'
import { freePort } from '#server/mongod/ports.ts'
import { invitationFor, linkIn } from '#test/support/admin.ts'
import { test as base, button, expect, fill, link } from '#test/support/browser.ts'
import { PASSWORD } from '#test/support/client.ts'
import { userDocument } from '#test/support/fixtures.ts'

const test = base.extend({
  /** A real provider. `accounts` holds the claims of each subject. */
  provider: async ({ browserName }, use) => {
    const [port, PORT] = [await freePort(), String(await freePort())]
    const issuer = `http://localhost:${port}`
    const accounts = {}
    const provider = new Provider(issuer, {
      clients: [
        {
          client_id: 'kudos',
          client_secret: `for ${browserName}`,
          redirect_uris: [`http://127.0.0.1:${PORT}/login/sso/callback`],
        },
      ],
      claims: { email: ['email', 'email_verified'], profile: ['given_name', 'family_name'] },
      ttl: { Interaction: 600, Session: 600, Grant: 600, AccessToken: 600, IdToken: 600 },
      pkce: { required: () => true },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...accounts[sub] }) }),
    })
    const server = provider.listen(port, '127.0.0.1')
    await once(server, 'listening')
    await use({
      accounts,
      env: {
        PORT,
        APP_URL: `http://127.0.0.1:${PORT}`,
        OIDC_ISSUER: issuer,
        OIDC_CLIENT_ID: 'kudos',
        OIDC_CLIENT_SECRET: `for ${browserName}`,
      },
    })
    server.close().closeAllConnections()
  },
  env: ({ provider }, use) => use({ ...provider.env, OIDC_JOIN_DOMAINS: 'ours.example' }),

  signIn: ({ open, provider }, use) =>
    use(async (subject, claims, path = '/login') => {
      provider.accounts[subject] = claims
      const page = await open(undefined, path)
      await link(page, 'Continue with single sign-on').click()
      await passProvider(page, subject)
      return page
    }),
})

async function passProvider(page, subject) {
  await page.locator('[name=login]').fill(subject)
  await page.locator('[name=password]').fill('any')
  await button(page, 'Sign-in').click()
  await button(page, 'Continue').click()
  await page.waitForURL(/127\.0\.0\.1/)
}

const verified = (email) => ({
  email,
  email_verified: true,
  given_name: 'Zoë',
  family_name: 'Young',
})

test('an identity joins an account only through a verified address, and then by its subject @slow', async ({
  app,
  signIn,
}) => {
  const admin = await app.signUp('Ada', linkIn(app.run.stdout))
  const imported = userDocument('Di', 'Moss', { email: 'di@example.com' })
  await app.db.collection('users').insertOne(imported)
  const refusal = async (...args) => (await signIn(...args)).getByRole('alert')

  await expect(
    await refusal('one', { email: 'di@example.com', email_verified: false }),
  ).toContainText('has not verified')
  await expect(await refusal('two', verified('stranger@example.com'))).toContainText(
    'has no account here',
  )
  const page = await signIn('di', verified('DI@example.com'), '/home/profile')
  await expect(page.getByLabel('First name')).toHaveValue('Di')
  await expect(await signIn('di', { email: 'renamed@example.com' })).toHaveURL('/home')
  await expect(await refusal('heir', verified('di@example.com'))).toContainText('another sign-in')

  await admin.post(`/admin/people/${imported._id}/unlink`)
  await expect(page).toHaveURL(/\/login/)
  const heir = await signIn('heir', verified('di@example.com'))
  await expect(heir).toHaveURL('/home')

  await admin.post(`/admin/people/${imported._id}/active`, { on: 'false' })
  await expect(heir).toHaveURL(/\/login/)
  await expect(await refusal('di', verified('di@example.com'))).toContainText('deactivated')
  expect(await app.db.collection('users').countDocuments()).toBe(2)
})

test('with passwords off, people join by link or domain, and can still delete their account @slow', async ({
  app,
  signIn,
  open,
}) => {
  const admin = await app.signUp('Ada', linkIn(app.run.stdout))
  await app.stop()
  app.env.KUDOS_PASSWORDS = 'off'
  await app.start()
  expect((await app.guest().logIn(admin.email)).status).toBe(403)
  await expect((await open(undefined, '/login')).getByLabel('Password')).toHaveCount(0)

  await expect(
    await signIn('guest', { given_name: 'Gil' }, await invitationFor(admin, 'gil@example.com')),
  ).toHaveURL('/home')
  const page = await signIn('zoe', verified('zoe@ours.example'), '/home/profile/delete')
  await fill(page, { 'Your email address, to confirm': 'zoe@ours.example' })
  await button(page, 'Delete my account').click()
  await expect(page).toHaveURL(/\/login/)
  await expect.poll(() => app.db.collection('identities').distinct('subject')).toEqual(['guest'])
})

test('the request has PKCE, a state and a nonce, and an answer with another state is refused', async ({
  app,
}) => {
  const guest = app.guest()
  const asked = Object.fromEntries(new URL((await guest.get('/login/sso')).location).searchParams)
  expect(asked).toMatchObject({
    response_type: 'code',
    code_challenge_method: 'S256',
    state: expect.any(String),
    nonce: expect.any(String),
  })
  for (const client of [guest, app.guest()]) {
    expect((await client.get('/login/sso/callback?code=x&state=forged')).location).toBe(
      '/login?sso=failed',
    )
  }

  const { origin: iss } = new URL(app.env.OIDC_ISSUER)
  const denied = {
    state: asked.state,
    iss,
    error: 'access_denied',
    error_description: 'Not assigned',
  }
  await guest.get(`/login/sso/callback?${new URLSearchParams(denied)}`)
  await guest.get(
    `/login/sso/callback?${new URLSearchParams({ state: asked.state, iss, code: 'x' })}`,
  )
  await expect.poll(() => app.run.stderr).toMatch(/access_denied: Not assigned.*invalid_grant/s)
})

test('a member links a sign-on that no address would match, with or without JavaScript @slow', async ({
  app,
  open,
}) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  const linking = async (member, options) => {
    const page = await open(member, '/home/profile/sign-on', options)
    await fill(page, { 'Your Kudos password': PASSWORD })
    await button(page, 'Link sign-on').click()
    if (options) await link(page, 'Continue to your provider').click()
    await passProvider(page, 'someone')
    return page
  }
  expect((await bo.post('/home/profile/sign-on', { password: 'wrong' })).status).toBe(400)
  await expect(
    (await linking(bo, { javaScriptEnabled: false })).getByText('opens this account. If'),
  ).toBeVisible()
  await expect((await linking(ada)).getByRole('alert')).toContainText('opens another account')
  expect((await bo.get('/notifications')).text).toContain('A single sign-on was linked')

  await ada.post('/admin/sign-on/unlink')
  expect([
    await app.db.collection('identities').countDocuments(),
    (await bo.get('/home')).status,
  ]).toEqual([0, 200])
})
