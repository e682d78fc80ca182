import { analyseGraphFile } from '../../analysis/graphs/graph-file-analysis';
import { serve } from '../job';

serve(analyseGraphFile);
