import { isNode } from '../../realms.ts'

/** The DOM node that a value is, or that a ref object holds. Runs none of the value's getters. */
export function nodeOf(value: unknown): Node | undefined {
  if (isNode(value)) return value
  const current: unknown = value && Object.getOwnPropertyDescriptor(value, 'current')?.value
  return isNode(current) ? current : undefined
}

/**
 * Numbers the nodes and their ancestors in document order, by one walk. Sorting with
 * `compareDocumentPosition` would be quadratic, as each call may scan a node's siblings.
 */
export function rankNodes(nodes: readonly (Node | undefined)[]): Map<Node | undefined, number> {
  const onPath = new Set<Node>()
  for (const start of nodes) {
    for (let node = start ?? null; node && !onPath.has(node); node = node.parentNode) onPath.add(node)
  }
  const ranks = new Map<Node | undefined, number>()
  const visit = (node: Node): void => {
    ranks.set(node, ranks.size)
    for (let child = node.firstChild; child; child = child.nextSibling) if (onPath.has(child)) visit(child)
  }
  for (const node of onPath) if (!node.parentNode) visit(node)
  return ranks
}
