// The flags that several commands have.
import type { Flags } from './command';

export const WEIGHT_FLAG: Flags = {
  weight: { value: 'NAME', help: "The column or attribute that holds a graph file's weights, or none" },
};

export const FOLDERS_FLAG: Flags = { folders: { help: 'Take in the cycles between folders too' } };
