import type { CatalogEntry } from 'actionscope'
import type { ReactNode } from 'react'

const MOD = /^(Mac|iP)/.test(navigator.platform) ? '⌘' : 'ctrl'

/** The actions that have a shortcut, by category. */
export function ShortcutList({ entries }: { readonly entries: readonly CatalogEntry[] }): ReactNode {
  const listed = entries.filter(({ shortcuts }) => shortcuts.length > 0)
  return [...new Set(listed.map(({ category }) => category))].map((heading) => (
    <section key={heading} className="shortcuts">
      <h3 className="muted">{heading}</h3>
      <dl>
        {listed
          .filter(({ category }) => category === heading)
          .map(({ action, description, shortcuts }) => (
            <div key={action}>
              <dt>{description}</dt>
              {shortcuts.map((shortcut) => (
                <dd key={shortcut}>
                  <kbd>{shortcut.replace('mod', MOD).replaceAll('+', ' ')}</kbd>
                </dd>
              ))}
            </div>
          ))}
      </dl>
    </section>
  ))
}
