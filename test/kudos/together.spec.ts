import { button, cards, expect, fill, link, test } from '#test/support/browser.ts'

test('reactions, comments, notifications, an edit and a deletion arrive live', async ({
  app,
  open,
}) => {
  const [ada, bo] = [await app.member('Ada Lane'), await app.member('Bo Berg')]
  const feed = await open(bo)
  const id = await ada.thank(bo, 'Frist')
  await link(feed, 'Notifications, 1 unread').click()
  await expect(feed.getByRole('main')).toContainText('Ada Lane thanked you')
  await expect(link(feed, 'Notifications')).toBeVisible()
  const page = await open(ada, `/kudos/${id}`)
  await button(page, 'Comment').click()
  await expect(page.getByRole('alert')).toHaveText('Message is required.')
  await expect(button(page, 'Comment')).toHaveAttribute('aria-busy', 'false')
  await fill(page, { 'Add a comment': 'Well deserved' })
  await button(page, 'Comment').click()
  await expect(page.getByLabel('Add a comment')).toHaveValue('')
  await expect(page.getByRole('alert')).toHaveCount(0)
  await expect(feed.getByRole('main')).toContainText('Ada Lane commented')

  await link(feed, 'Feed').click()
  const picker = feed.getByLabel('Add a reaction')
  for (const close of [
    () => feed.getByLabel('Search kudos').click(),
    () => button(feed, 'Heart').press('Escape'),
    () => button(feed, 'Heart').click(),
  ]) {
    await picker.click()
    await expect(picker).toHaveAttribute('aria-expanded', 'true')
    await close()
    await expect(picker).toHaveAttribute('aria-expanded', 'false')
  }
  await expect(picker).toBeFocused()
  await expect(page.getByRole('region', { name: 'Who reacted' })).toContainText('Bo Berg')
  await button(page, 'Heart, 1').click()
  await expect(button(feed, 'Heart, 2')).toHaveAttribute('title', 'Bo Berg and Ada Lane')
  await button(feed, 'Heart, 2').click()
  await expect(button(page, 'Heart, 1')).toHaveAttribute('aria-pressed', 'true')

  await bo.post(`/kudos/${id}/comments`, { message: 'Thank you' })
  await expect(page.getByRole('region', { name: 'Comments' }).getByRole('listitem')).toContainText([
    'Well deserved',
    'Thank you',
  ])
  await expect(link(feed, '2 comments')).toBeVisible()
  await link(page, 'Delete comment').first().click()
  await button(page, 'Delete').click()
  await expect(link(feed, '1 comment')).toBeVisible()

  await link(page, 'Edit').click()
  await fill(page, { Message: 'First' })
  await button(page, 'Save changes').click()
  await expect(cards(feed)).toHaveText([/edited.*First/])

  await link(page, 'Delete').click()
  await expect(link(page, 'Cancel')).toBeFocused()
  await button(page, 'Delete').click()
  await expect(page).toHaveURL('/home')
  await expect(cards(feed)).toHaveCount(0)
})
