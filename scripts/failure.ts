/** A failure whose message tells the user all there is to know, so it is printed without a stack. */
export class Failure extends Error {}
