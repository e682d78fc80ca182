import { curveOf } from '../../analysis/spanner-view/thinning';
import type { EdgeList } from '../../graph/graph';
import { serve } from '../job';

serve((edges: EdgeList) => curveOf(edges));
