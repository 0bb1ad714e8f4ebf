import type { Feature } from '../core/declare/features';
import type { ParamType } from '../core/plan/type';
import { maxSize } from '../rules/max-size';
import { mimeTypes } from '../rules/mime-types';
import { fileType } from '../types/file';

/** The type `file`, and the rules `maxSize` and `mimeTypes`. */
export const files: Feature = { types: [fileType as ParamType], shorthands: { maxSize, mimeTypes } };
