import Sequencer from '@jest/test-sequencer';

const isSlow = ({ path }) => /[\\/]apps[\\/](e2e|bench)[\\/]/.test(path);

/** Without earlier times Jest goes by file size, and so would end on one long suite while the other worker idles. */
export default class SlowSuitesFirst extends Sequencer {
  sort(suites) {
    return super.sort(suites).sort((a, b) => isSlow(b) - isSlow(a));
  }
}
