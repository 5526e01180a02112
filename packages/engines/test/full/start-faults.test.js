// The whole table of ../start-faults.js. Run by `.ci/full faults`.
import { collectWarnings, forgetSettings } from '@op-player/testing';
import { checkRows, FAULTS, REQUESTS } from '../start-faults.js';

describe('a start has the same outcome with the fast start on and off', function () {
  this.timeout(120_000);
  forgetSettings();
  collectWarnings();

  for (const fault of Object.keys(FAULTS)) {
    it(`for each kind of request that is ${fault}`, () =>
      checkRows(Object.keys(REQUESTS).map((request) => [request, fault])));
  }
});
