import type { Firefox } from '../../scripts/browsers/firefox.ts'
import { waitFor } from '../../scripts/browsers/wait-for.ts'
import type { Input, Key } from './locator.ts'
import { Surface } from './surface.ts'

// WebDriver's code points for keys.
const KEYS: Record<Key, string> = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Escape: '\uE00C',
  Space: '\uE00D',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  'ControlOrMeta+v': `${process.platform === 'darwin' ? '\uE03D' : '\uE009'}v`,
}

/**
 * The document in a browsing context, which `context` names as a privileged expression. Marionette's commands
 * cannot reach a DevTools panel, so this talks to the actor that serves them in each document.
 */
export function firefoxSurface(firefox: Firefox, context: string): Surface {
  async function withActor(script: string, expression: string, keys?: string): Promise<unknown> {
    const { value } = await waitFor('the frame', async () => {
      const answer = await firefox.privileged(
        `const actor = ${context}?.currentWindowGlobal?.getActor('MarionetteCommands')
         if (!actor) return null
         const value = await actor.executeScript('return ' + args[0], [], {})
         ${script}`,
        expression,
        keys,
      )
      return (answer as { value: unknown } | null) ?? undefined
    })
    return value
  }

  return new Surface({
    evaluate: (expression) => withActor('return { value }', expression),
    async input(expression, input) {
      const query = input.type === 'click' ? 'clickElement' : 'sendKeysToElement'
      const script = `
        if (!value) return { value: false }
        const capabilities = { 'moz:webdriverClick': true }
        try {
          await actor.sendQuery('MarionetteCommandsParent:${query}', { elem: value, text: args[1], capabilities })
          return { value: true }
        } catch (error) {
          // Gone or covered, and so not touched. Playwright waits on in these cases too.
          if (/^(StaleElementReference|ElementClickIntercepted)Error$/.test(error.name)) return { value: false }
          throw error
        }`
      const target = input.type === 'fill' ? `(${selectContent.toString()})(${expression})` : expression
      return (await withActor(script, target, keysOf(input))) === true
    },
  })
}

function keysOf(input: Input): string {
  if (input.type === 'fill') return input.text || KEYS.Backspace
  return input.type === 'press' ? KEYS[input.key] : ''
}

// Runs in the document, so that what is typed next replaces the field's content.
function selectContent(field: HTMLInputElement | null): HTMLInputElement | null {
  field?.focus()
  field?.select()
  return field
}
