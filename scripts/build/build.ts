import { bundle } from './bundle';
import { main } from '../programs';

main(bundle);
