/**
 * Puts text on the clipboard, during a click or a key press, and says whether that worked. DevTools gives its
 * panels no access to `navigator.clipboard`, so this goes by the copy event.
 */
export function copyText(text: string): boolean {
  let isCopied = false
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text)
    event.preventDefault()
    event.stopImmediatePropagation()
    isCopied = true
  }
  window.addEventListener('copy', onCopy, true)
  document.execCommand('copy')
  window.removeEventListener('copy', onCopy, true)
  return isCopied
}
