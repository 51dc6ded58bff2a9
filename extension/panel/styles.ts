// Each stylesheet sits beside its component. The base comes first, so that the others can override it.
import base from './base.css?inline'

const sheets = import.meta.glob<string>('./*/**/*.css', { query: '?inline', import: 'default', eager: true })
const css = [base, ...Object.values(sheets)].join('\n')

/** The sheets in use. A hot reload runs this module again, and gives them the new text. */
let inUse = new Set<CSSStyleSheet>()
if (import.meta.hot) {
  import.meta.hot.accept()
  const kept = import.meta.hot.data as { inUse?: Set<CSSStyleSheet> }
  inUse = kept.inUse ??= inUse
  for (const sheet of inUse) sheet.replaceSync(css)
}

/** Styles the document or shadow root that holds `container`, in a way that a strict CSP allows. */
export function adoptStyles(container: HTMLElement): () => void {
  const node = container.getRootNode()
  const root = node instanceof ShadowRoot ? node : container.ownerDocument
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(css)
  inUse.add(sheet)
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet]
  return () => {
    inUse.delete(sheet)
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((adopted) => adopted !== sheet)
  }
}
