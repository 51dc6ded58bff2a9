import { usePanel, usePanelState } from '../../state/panel-context.ts'
import type { StressPlan } from '../../state/stress-plan.ts'

/** The form, and a way to change parts of it. */
export function useStressPlan(): [StressPlan, (change: Partial<StressPlan>) => void] {
  const { store } = usePanel()
  return [
    usePanelState((state) => state.stressPlan),
    (change) => store.setState(({ stressPlan }) => ({ stressPlan: { ...stressPlan, ...change } })),
  ]
}
