import { onTestFinished, vi } from 'vitest'
import { servePageApi } from '../../bridge/page/adapters/page-api.ts'
import type { Redactor } from '../../bridge/values/redaction.ts'
import { revive } from '../../bridge/values/revive.ts'
import { aliveSubjects, detach } from '../../runtime/observer/hub.ts'
import { summarizeRow } from '../answers/action-rows.ts'
import { describeProblem } from '../answers/problems.ts'
import type { AppConnection } from '../connection/app-connection.ts'
import { actionRule } from '../filters/row-rules.ts'
import { parentRunOf } from '../session/action-log.ts'
import type { ActionRow } from '../session/model.ts'
import { TestBridge } from './bridge.test-support.ts'

// Some libraries read the globals as they load, so a test imports this file before them.
Reflect.set(globalThis, 'window', globalThis)
servePageApi(globalThis, () => undefined)

/** Drops the timers that RTK Query sets in this test. Their actions would end a later test's visit to the past. */
export function dropQueryTimers(): void {
  const timers = vi.spyOn(globalThis, 'setTimeout')
  onTestFinished(() => {
    for (const { value } of timers.mock.results) clearTimeout(value as number)
    timers.mockRestore()
  })
}

/** An open panel, in a page that has no stores yet. */
export class LibraryBridge extends TestBridge {
  constructor(redact?: Redactor) {
    aliveSubjects().forEach(detach)
    super({}, redact)
    this.openPanel()
  }

  get connection(): AppConnection {
    const connection = this.client.apps.current?.connection
    if (!connection) throw new Error('The panel shows no app.')
    return connection
  }

  /** The list of actions, each indented under its parent. */
  rows(text = ''): string[] {
    this.flow()
    const { session } = this
    const filter = {
      text,
      status: '',
      context: '',
      hidden: [],
      hidesWrites: false,
      hiddenStores: [],
      range: undefined,
    }
    return session.actions.rows.filter(actionRule(filter, session.problems).matches).flatMap((row) => {
      if (row.kind !== 'dispatch' && row.kind !== 'write') return []
      return '  '.repeat(depthOf(row)) + summarizeRow(session, row).name
    })
  }

  problems(): string[] {
    this.flow()
    return this.session.problems.all.map((problem) => describeProblem(this.session, problem).verdict.text)
  }

  storeNames(): string[] {
    this.flow()
    return this.session.subjects.all('store').map(({ name }) => name)
  }

  state(name: string): unknown {
    this.flow()
    return revive(this.valueOf(name))
  }

  /** Gives the error of a command, or else `done`. */
  async outcome(command: Promise<unknown>): Promise<string> {
    const outcome = command.then(
      () => 'done',
      (error: Error) => error.message,
    )
    this.flow()
    return outcome
  }

  /** Goes to just before the nth write, or with none to the present. */
  async travel(index?: number): Promise<void> {
    this.flow()
    this.connection.travel.go(index === undefined ? undefined : this.session.timeline[index])
    this.flow()
    await new Promise(setImmediate)
  }
}

function depthOf(row: ActionRow): number {
  const parent = parentRunOf(row)?.dispatch
  return parent ? depthOf(parent) + 1 : 0
}
