import { Lines } from '../common/lines';
import type { Edit } from '../common/source-change';
import type { FileEdits } from '../protocol/untangle';

export function textEdits(text: string, edits: readonly Edit[]): FileEdits['edits'][number][] {
  const lines = new Lines(text);
  const position = (offset: number): { line: number; character: number } => {
    const { line, column } = lines.span(offset, offset);
    return { line, character: column };
  };
  return edits.map(({ start, end, text: newText }) => ({
    range: { start: position(start), end: position(end) },
    newText,
  }));
}
