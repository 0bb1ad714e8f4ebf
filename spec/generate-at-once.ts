// A class gets generated code only once it is hot, which few specs would reach.
import { generateAfter } from '../src/features/codegen';

generateAfter(0);
