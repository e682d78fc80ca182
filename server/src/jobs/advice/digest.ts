import { createHash } from 'node:crypto';

/** Stands for a file's text, where only a change to it matters. */
export const digest = (text = ''): string => createHash('sha256').update(text).digest('base64');
