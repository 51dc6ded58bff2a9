// Each stylesheet sits beside its component. The base comes first, so that the others can override it.
import base from './base.css?inline'

const sheets = import.meta.glob<string>('./*/**/*.css', { query: '?inline', import: 'default', eager: true })

/** Styles the document or shadow root that holds `container`, in a way that a strict CSP allows. */
export function adoptStyles(container: HTMLElement): () => void {
  const node = container.getRootNode()
  const root = node instanceof ShadowRoot ? node : container.ownerDocument
  const sheet = new CSSStyleSheet()
  sheet.replaceSync([base, ...Object.values(sheets)].join('\n'))
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet]
  return () => {
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((adopted) => adopted !== sheet)
  }
}
