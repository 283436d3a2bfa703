import type { Driver } from '../tests/e2e/driver.ts';

/** From the start screen to the manual's picture of Sequences: the Octopus sample, damaged by packet loss. */
export async function stageSequences(driver: Driver): Promise<void> {
  const { page } = driver;
  await driver.tab('Sequences');
  await driver.button('Octopus').click();
  await driver.button('Pause').click();
  await driver.button('Stream').click();
  await driver.button('Heat map').click();
  await driver.seek(10);
  await page.mouse.move(0, 0);
  await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  await driver.button('Fit to window').click();
  await page.mouse.move(0, 0);
  await page.evaluate(() => new Promise(requestAnimationFrame));
}
