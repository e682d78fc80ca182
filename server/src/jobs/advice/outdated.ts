/** The workspace has changed before an answer came. */
export class Outdated extends Error {
  constructor() {
    super('The workspace has changed. Try again.');
  }
}
