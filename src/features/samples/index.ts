export { sampleOf } from './sample-of';
