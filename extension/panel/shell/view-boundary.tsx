import { Component, type ReactNode } from 'react'
import { Button } from '../components/controls/buttons.tsx'
import { Empty } from '../components/layout/panes.tsx'

interface Props {
  readonly name: string
  readonly children: ReactNode
}

interface State {
  readonly failure: string | undefined
}

/** An error in one view leaves the others working. */
export class ViewBoundary extends Component<Props, State> {
  override state: State = { failure: undefined }

  static getDerivedStateFromError(error: unknown): State {
    return { failure: String(error) }
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children
    return (
      <Empty title={`The ${this.props.name} view failed`}>
        <p>The other views still work, and no event has been lost.</p>
        <pre>{this.state.failure}</pre>
        <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>
      </Empty>
    )
  }
}
