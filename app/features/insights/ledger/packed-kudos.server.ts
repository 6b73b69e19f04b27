/** No more of a kudo than it takes to count it. `time` counts from the start of its span. */
export type CountedKudo = { time: number; sender: number; recipients: number[]; values: number[] }

/** Where each number is in a kudo's row. The ID takes three, and the two lists end the row. */
const AT = { id: 0, time: 3, sender: 4, recipientCount: 5, valueCount: 6, lists: 7 }

/** Kudos as rows of numbers in one array: about 40 bytes each, where objects would take 300. */
export class PackedKudos {
  #numbers = new Int32Array(0)
  #length = 0

  add(id: string, { time, sender, recipients, values }: CountedKudo): void {
    const head = [...numbersOf(id), time, sender, recipients.length, values.length]
    const row = head.concat(recipients, values)
    const length = this.#length + row.length
    if (length > this.#numbers.length) {
      const larger = new Int32Array(Math.ceil(1.5 * length))
      larger.set(this.#numbers)
      this.#numbers = larger
    }
    this.#numbers.set(row, this.#length)
    this.#length = length
  }

  /** Returns whether the kudo was there. */
  remove(id: string): boolean {
    const wanted = numbersOf(id)
    for (let row = 0; row < this.#length; row = this.#endOf(row)) {
      if (!wanted.every((number, n) => number === this.#at(row + AT.id + n))) continue
      const end = this.#endOf(row)
      this.#numbers.copyWithin(row, end, this.#length)
      this.#length -= end - row
      return true
    }
    return false
  }

  forEach(count: (kudo: CountedKudo) => void): void {
    for (let row = 0; row < this.#length; row = this.#endOf(row)) {
      const valuesAt = row + AT.lists + this.#at(row + AT.recipientCount)
      count({
        time: this.#at(row + AT.time),
        sender: this.#at(row + AT.sender),
        recipients: this.#list(row + AT.lists, valuesAt),
        values: this.#list(valuesAt, this.#endOf(row)),
      })
    }
  }

  #endOf(row: number): number {
    return row + AT.lists + this.#at(row + AT.recipientCount) + this.#at(row + AT.valueCount)
  }

  #at(index: number): number {
    return this.#numbers[index] ?? 0
  }

  #list(start: number, end: number): number[] {
    const list: number[] = []
    for (let index = start; index < end; index++) list.push(this.#at(index))
    return list
  }
}

/** The 24 hex digits of an ID, as three signed numbers of 32 bits. */
function numbersOf(id: string): number[] {
  return [0, 8, 16].map((start) => parseInt(id.slice(start, start + 8), 16) | 0)
}
