/** Whether a file's annotations stay unevaluated. */
export const postponesAnnotations = (text: string): boolean =>
  /^from __future__ import[\s\w,(]*\bannotations\b/m.test(text);
