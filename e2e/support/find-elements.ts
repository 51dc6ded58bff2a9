import type * as Queries from '@testing-library/dom'

/** A string, or a regular expression in a form that survives JSON. */
export type Pattern = string | { source: string; flags: string }

/** One step from a set of elements to the next. */
export type Step =
  | { css: string }
  | { role: string; name?: Pattern; selected?: boolean }
  | { text: Pattern }
  | { label: Pattern }
  | { hasText: Pattern }
  | { index: number }

/** Follows the steps from the document's root. It is sent to the browser as text, so it can import nothing. */
export function findElements(queries: typeof Queries, steps: Step[]): HTMLElement[] {
  const revive = (pattern: Pattern) => (text: string) =>
    typeof pattern === 'string' ? text === pattern : new RegExp(pattern.source, pattern.flags).test(text)

  function from(element: HTMLElement, step: Exclude<Step, { index: number }>): HTMLElement[] {
    if ('css' in step) return [...element.querySelectorAll<HTMLElement>(step.css)]
    if ('text' in step) return queries.queryAllByText(element, revive(step.text))
    if ('label' in step) return queries.queryAllByLabelText(element, revive(step.label))
    if ('role' in step) {
      const { role, name, ...states } = step
      return queries.queryAllByRole(
        element,
        role,
        name === undefined ? states : { ...states, name: revive(name) },
      )
    }
    const text = (element.innerText ?? '').replace(/\s+/g, ' ').trim()
    return (typeof step.hasText === 'string' ? text.includes(step.hasText) : revive(step.hasText)(text))
      ? [element]
      : []
  }

  let found = [document.documentElement]
  for (const step of steps) {
    found =
      'index' in step
        ? found.slice(step.index).slice(0, 1)
        : [...new Set(found.flatMap((element) => from(element, step)))].filter((element) =>
            element.checkVisibility(),
          )
  }
  return found
}
