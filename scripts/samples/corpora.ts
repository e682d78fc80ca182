// Real npm packages with known tangles, downloaded on first use into a git-ignored folder.
import { cachedPackage } from '../cache';
import recorded from './corpora.json';

export interface Corpus {
  name: string;
  package: string;
  keep: string[];
  files: number;
  girth: number | null;
  tangles: string[][];
  tanglesWithLazy?: string[][];
  minimumCut?: number;
  minimumCutWithLazy?: number;
}

export const corpora: Corpus[] = recorded;

/** The folder that holds the named package's kept paths. */
export function corpusFolder(name: string): string {
  const corpus = corpora.find((each) => each.name === name);
  if (!corpus) throw new Error(`No corpus is named ${name}`);
  return cachedPackage(`corpora/${name}`, corpus.package, corpus.keep);
}
