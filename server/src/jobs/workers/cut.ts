import { minimumCut } from '../../algorithms/cut/cut';
import type { CutInput } from '../../analysis/graphs/cuts';
import { serve } from '../job';

serve(({ edges, ...options }: CutInput) => minimumCut(edges, options));
