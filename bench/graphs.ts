// The graph algorithms against their targets. Each figure is a ratio or a size from this one run.
// Usage: npm run bench:graphs [-- SECTION…]. FAMILY=torus keeps to the generated graphs with that in their name.
// The comparison with SciPy needs python3-scipy.
import { publishedCuts } from './graphs/cuts';
import { approximateGirth, autoAgainstExact, exactGirth, girthMethods, growth } from './graphs/girth';
import { realTangles, tenMillionEdges } from './graphs/real';
import { twoThreads } from './graphs/threads';
import { runSections } from './report';

runSections({
  exact: exactGirth,
  approximate: approximateGirth,
  methods: girthMethods,
  auto: autoAgainstExact,
  cuts: publishedCuts,
  growth,
  tangles: realTangles,
  threads: twoThreads,
  memory: tenMillionEdges,
});
