import path from 'node:path';
import { describeRunners } from './in-runners';
import { project } from './project';

describeRunners(project('runners'), path.join(__dirname, '../../node_modules'));
