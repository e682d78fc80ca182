// What only folders and namespaces need, gathered so that the command line can load it apart.
export { minimumCut } from '../../algorithms/cut/cut';
export { cutInput } from './cuts';
export { buildFolderGraph, mayHaveFolderCycle, suppressedAmongFolders } from './folder-graph';
export { buildNamespaceGraph, namespaceTangles } from './namespace-graph';
