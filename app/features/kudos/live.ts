import { formerMember, type Person } from '#app/features/people/person.ts'
import { currentOf, type LiveEvent, subjectOf } from '#app/live/events.ts'
import type { Card } from './kudo.ts'

export function patchPerson(person: Person, event: LiveEvent): Person {
  if (event.modelName !== 'User' || subjectOf(event) !== person.id) return person
  return currentOf(event) ?? formerMember(person.id)
}

/** A card after an event. It is the same object if the event does not concern it. */
export function patchCard(card: Card, event: LiveEvent, viewerId?: string): Card {
  if (event.modelName === 'User') return renamed(card, event)
  if (event.modelName === 'Kudo') {
    return event.action === 'update' && event.after.id === card.id
      ? { ...card, ...event.after }
      : card
  }
  if (!('activity' in event) || event.kudoId !== card.id) return card

  let { mine = [] } = card
  if (event.modelName === 'Reaction') {
    const gone = event.action === 'delete' && event.deleted
    const added = currentOf(event)
    if (gone && gone.userId === viewerId) mine = mine.filter((emoji) => emoji !== gone.emoji)
    if (added && added.userId === viewerId) mine = [...mine, added.emoji]
  }
  return { ...card, activity: event.activity, mine }
}

function renamed(card: Card, event: LiveEvent): Card {
  const { sender, recipients, activity } = card
  const patch = (person: Person): Person => patchPerson(person, event)
  const everyone = [sender, ...recipients, ...activity.reactions.flatMap(({ people }) => people)]
  if (everyone.every((person) => patch(person) === person)) return card
  const reactions = activity.reactions.map((each) => ({ ...each, people: each.people.map(patch) }))
  return {
    ...card,
    sender: patch(sender),
    recipients: recipients.map(patch),
    activity: { ...activity, reactions },
  }
}
