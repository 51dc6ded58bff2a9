import { createActionCatalog } from 'actionscope'

/** The sheets that the commands open. */
export type SheetName = 'shortcuts' | 'log'

/** What the shop's keyboard shortcuts do. The shortcut sheet is built from this list. */
export const {
  invokeAction: invokeCommand,
  useActionHandler: useCommandHandler,
  useShortcuts,
} = createActionCatalog(
  {
    'find-product': {
      description: 'Search the products',
      category: 'Shopping',
      defaultShortcuts: ['/', 'mod+k'],
    },
    'buy-cart': { description: 'Go to the checkout', category: 'Shopping', defaultShortcuts: ['c'] },
    'toggle-shortcuts': { description: 'Show or hide this sheet', category: 'Help', defaultShortcuts: ['?'] },
    'toggle-log': { description: 'Show or hide the activity log', category: 'Help', defaultShortcuts: ['l'] },
    'close-sheet': { description: 'Close the sheet or the log', category: 'Help', defaultShortcuts: ['esc'] },
  },
  { name: 'Commands' },
)
