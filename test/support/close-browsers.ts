// Vitest runs this before each file of system tests.
import { afterAll } from 'vitest';
import { closeBrowsers } from './browser.ts';

afterAll(closeBrowsers);
