const EXCUSE =
  /circular|\bcycl|\b((import|requir)\w*\b.*\b(here|late|lazily|locally|inside|inline|function)|(late|local|lazy|inline|deferred|delayed|inner)[ -](import|requir))/i;

/** Whether every sentence of a comment only says why an import is in its function. */
export const isExcuse = (words: string): boolean =>
  words
    .replace(/\s+/g, ' ')
    .split(/[.;] /)
    .every((sentence) => sentence.trim() === '' || EXCUSE.test(sentence));
