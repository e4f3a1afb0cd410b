// An instruction that QEMU lacks, by way of one that it has. So the page is still checked, and needs no excuse.

const isBfcvtToBytes = (word) => (word & 0xfffffc20) >>> 0 === 0xc164e000;
/** BFCVTN converts the same two vectors, and has its register fields in the same place. */
const bfcvtn = 0x650a3800;

const needsStandIn = ({ words, state }) =>
  words.length === 1 && isBfcvtToBytes(words[0]) && (state.svcr & 1) === 1;

/** BFCVTN takes a byte from each source in turn, where BFCVT puts one source after the other. */
function deinterleave(bytes) {
  const mixed = [...bytes];
  for (const [at, byte] of mixed.entries()) bytes[(at >> 1) + ((at & 1) * mixed.length) / 2] = byte;
}

export function withStandIns(peer) {
  return {
    description: peer.description,
    abilities: peer.abilities,
    restart: () => peer.restart(),
    close: () => peer.close(),
    async run(trials) {
      const replaced = trials.map((trial) =>
        needsStandIn(trial) ? { ...trial, words: [bfcvtn | (trial.words[0] & 0x3ff)] } : trial,
      );
      const answers = await peer.run(replaced);
      return answers.map((answer, index) => {
        const { words } = trials[index];
        if (words.length > 1 && words.some(isBfcvtToBytes))
          return { status: 'declined', message: 'no stand-in' };
        if (answer.status === 'ok' && needsStandIn(trials[index]))
          deinterleave(answer.state.bytesOf(`z${words[0] & 31}`));
        return answer;
      });
    },
  };
}
