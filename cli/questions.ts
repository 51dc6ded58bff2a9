import type { Question } from './question.ts'
import { answerAction } from './questions/action.ts'
import { answerActions } from './questions/actions.ts'
import { answerOpen } from './questions/open.ts'
import { answerProblems } from './questions/problems.ts'
import { answerState } from './questions/state.ts'
import { answerSummary } from './questions/summary.ts'
import { answerWhy } from './questions/why.ts'

/** Every question, in the order of the help. */
export const QUESTIONS = new Map<string, Question>(
  Object.entries({
    summary: {
      flags: ['all', 'json'],
      help: 'The app, its stores, actions, slowest handlers and problems. Start here',
      answer: answerSummary,
    },
    problems: {
      flags: ['fail', 'all', 'json'],
      help: 'Each bug that was noticed, with its explanation and its lines',
      answer: answerProblems,
    },
    actions: {
      flags: ['grep', 'status', 'last', 'all', 'json'],
      help: 'A line for each action, and each write outside a handler, with its id',
      answer: answerActions,
    },
    action: {
      operand: '<id>',
      flags: ['all', 'json'],
      help: 'One action: its author, payload, handlers, writes and errors. Or one write',
      answer: answerAction,
    },
    state: {
      operand: '[store.path]',
      flags: ['at', 'depth', 'all', 'json'],
      help: 'The value of every store, or of a part of one',
      answer: answerState,
    },
    why: {
      operand: '<store.path>',
      flags: ['at', 'last', 'all', 'json'],
      help: 'The writes that changed a value: before, after, author and file:line',
      answer: answerWhy,
    },
    open: {
      flags: ['json'],
      help: 'Serves the panel with this recording, for a browser, and runs until it is stopped',
      answer: answerOpen,
    },
  } satisfies Record<string, Question>),
)
