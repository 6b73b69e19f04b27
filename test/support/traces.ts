/** The names of the collections that hold a match of this pattern. */
export async function tracesOf(app, pattern) {
  const names = []
  for (const collection of await app.db.collections()) {
    const dump = JSON.stringify(await collection.find().toArray())
    if (new RegExp(pattern, 'i').test(dump)) names.push(collection.collectionName)
  }
  return names
}
