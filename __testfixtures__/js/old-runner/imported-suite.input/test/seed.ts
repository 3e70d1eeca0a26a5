import { sample } from './first.test';

export const total = sample.length;
