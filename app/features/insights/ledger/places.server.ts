/** Numbers each text as it is first met. A number is smaller to keep, and quicker to count. */
export class Places {
  readonly texts: string[] = []
  readonly #places = new Map<string, number>()

  of(text: string): number {
    let place = this.#places.get(text)
    if (place === undefined) {
      place = this.texts.length
      this.texts.push(text)
      this.#places.set(text, place)
    }
    return place
  }
}
