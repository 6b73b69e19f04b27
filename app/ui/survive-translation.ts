// A browser's translator swaps each text node for a <font>. React still holds the text node, so it
// throws when it removes it or inserts before it, and its changes to it never show. Here the text
// node is put back just before React needs it, and the translator then does it afresh.

const standIns = new WeakMap<Node, ChildNode[]>()
const taken = new WeakSet<Node>()

export function surviveTranslation(): void {
  const edits = new MutationObserver((records) => records.forEach(({ target }) => putBack(target)))
  const note = (records: MutationRecord[]): void => {
    for (const { removedNodes, addedNodes, previousSibling, nextSibling } of records) {
      const [text] = removedNodes
      if (text?.nodeType !== Node.TEXT_NODE || text.isConnected) continue
      const added = [...addedNodes].filter(isFreeFont)
      const fonts =
        added.length > 0 ? added : [previousSibling, nextSibling].filter(isFreeFont).slice(0, 1)
      if (fonts.length === 0) continue
      for (const font of fonts) taken.add(font)
      standIns.set(text, fonts)
      edits.observe(text, { characterData: true })
    }
  }
  const swaps = new MutationObserver(note)
  swaps.observe(document, { childList: true, subtree: true })

  /** Gives whether the node is a child of `parent`, or could be made one again. */
  const isChild = (parent: Node, node: Node): boolean => {
    if (node.parentNode === parent) return true
    note(swaps.takeRecords())
    putBack(node)
    return node.parentNode === parent
  }
  const { removeChild, insertBefore } = Node.prototype
  Node.prototype.removeChild = function <T extends Node>(child: T): T {
    return isChild(this, child) ? (removeChild.call(this, child) as T) : child
  }
  Node.prototype.insertBefore = function <T extends Node>(node: T, next: Node | null): T {
    return insertBefore.call(this, node, next && isChild(this, next) ? next : null) as T
  }
}

function isFreeFont(node: Node | null): node is ChildNode {
  return node?.nodeName === 'FONT' && !taken.has(node)
}

function putBack(text: Node): void {
  const [first, ...others] = standIns.get(text) ?? []
  standIns.delete(text)
  first?.replaceWith(text)
  for (const font of others) font.remove()
}
