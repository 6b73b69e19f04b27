import ts from 'typescript'

export type Found = { id: string; line: number; isInBrowser: boolean }

const MARKS = ['t', 'msg', 'says', 'rich']
/** Remix leaves these out of a route's file for the browser. */
const ON_SERVER = ['loader', 'action']

/** The text that a file marks for translation. */
export function findMessages(file: string, code: string): Found[] {
  if (!/\/(language\/t|rich)\.ts'|'\.\/t\.ts'/.test(code)) return []
  const source = ts.createSourceFile(file, code, ts.ScriptTarget.Latest)
  const found: Found[] = []

  function visit(node: ts.Node, isInBrowser: boolean): void {
    if (ts.isCallExpression(node) && MARKS.includes(node.expression.getText(source))) {
      const [first] = node.arguments
      if (first && ts.isStringLiteralLike(first)) {
        const { line } = source.getLineAndCharacterOfPosition(first.getStart(source))
        found.push({ id: first.text, line: line + 1, isInBrowser })
      }
    }
    const isOnServer = ts.isFunctionDeclaration(node) && ON_SERVER.includes(node.name?.text ?? '')
    node.forEachChild((child) => visit(child, isInBrowser && !isOnServer))
  }

  visit(source, !file.includes('.server.'))
  return found
}
