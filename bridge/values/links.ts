import { isContainer, isLeaf, type Container, type Leaf, type Value } from './value.ts'

const targetsByRoot = new WeakMap<Container, ReadonlyMap<number | undefined, Container>>()
const linkedContainers = new WeakMap<Container, boolean>()

/** Whether it stands for an object that is shown at another place. */
export function isLink(value: Value | undefined): value is Leaf & { readonly type: 'link' } {
  return isLeaf(value) && value.type === 'link'
}

/** The object that a link inside `root` stands for. Any other value, and a link that leads out of `root`, stays. */
export function followLink<Part extends Value | undefined>(
  root: Value | undefined,
  value: Part,
): Part | Container {
  if (!isLink(value) || !isContainer(root)) return value
  let targets = targetsByRoot.get(root)
  if (!targets) targetsByRoot.set(root, (targets = findTargets(root)))
  return targets.get(value.id) ?? value
}

/** Whether there is a link anywhere in a value. */
export function hasLinks(value: Value): boolean {
  if (!isContainer(value)) return isLink(value)
  let found = linkedContainers.get(value)
  if (found === undefined) linkedContainers.set(value, (found = value.items.some(hasLinks)))
  return found
}

function findTargets(root: Container): Map<number, Container> {
  const targets = new Map<number, Container>()
  const visit = (value: Value): void => {
    if (!isContainer(value)) return
    if (value.id !== undefined) targets.set(value.id, value)
    value.keys?.forEach(visit)
    value.items.forEach(visit)
  }
  visit(root)
  return targets
}
