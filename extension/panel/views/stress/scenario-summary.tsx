import type { ReactElement } from 'react'
import type { ScenarioFacts } from '../../../../bridge/protocol/stress-messages.ts'
import { Section } from '../../components/layout/panes.tsx'

/** What a scenario brings. */
export function ScenarioSummary({ scenario }: { scenario: ScenarioFacts }): ReactElement {
  const facts = {
    'Runs on': [scenario.hasSetup ? 'A fresh app from its setup, for each attempt' : 'The live app'],
    Actions: [scenario.actions.join(', ') || 'None'],
    Invariants: scenario.invariants.length > 0 ? scenario.invariants : ['None'],
    ...(scenario.faults.length > 0 && { 'Faults in': [scenario.faults.join(', ')] }),
  }
  return (
    <Section title="Scenario">
      <dl className="stress-scenario">
        {Object.entries(facts).map(([name, lines]) => (
          <div key={name}>
            <dt>{name}</dt>
            {lines.map((line) => (
              <dd key={line}>{line}</dd>
            ))}
          </div>
        ))}
      </dl>
    </Section>
  )
}
