/** What the user gave cannot be used. The message is a sentence that is fit to show. */
export class InputError extends Error {}
