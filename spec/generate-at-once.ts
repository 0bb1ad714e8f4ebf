// A class gets generated code only once it is hot, which few specs would reach.
import { generateAfter } from '../src/codegen';

generateAfter(0);
