import { expect, onTestFinished } from 'vitest';

/** Whatever a page or the browser itself may try, no name resolves. */
export const NO_OUTSIDE_NETWORK = [
  '--disable-background-networking',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.*',
];

/**
 * Fails the test if the page throws or breaks the content security policy. Returns the list of what it has done so
 * far; a test that provokes a problem takes it out of the list.
 */
export async function watchForProblems(page) {
  const problems = [];
  const noteError = (error) => problems.push(error.stack || error.message);
  const noteMessage = (message) => /Content.Security.Policy/i.test(message.text()) && problems.push(message.text());
  page.on('pageerror', noteError).on('console', noteMessage);
  // A desktop window has begun to load before a test can listen.
  (await page.pageErrors()).forEach(noteError);
  (await page.consoleMessages()).forEach(noteMessage);
  onTestFinished(() => expect(problems, 'page errors and policy violations').toEqual([]));
  return problems;
}
