// Who the process is: one ordinary user's only process, which leads its own group and session.
import { errno } from '../errno.ts';
import { userId } from '../loader.ts';
import { int, type Process, type SystemCalls } from './call.ts';

export const processId = 100n;
const unchanged = -1;

export function credentialCalls({ machine }: Process): SystemCalls {
  let creationMask = 0o022n;
  const isSelf = (id: bigint) => int(id) === 0 || id === processId;
  const ownId = (id: bigint) => (isSelf(id) ? processId : errno.ESRCH);
  const getIds = (...addresses: bigint[]) => {
    for (const address of addresses.slice(0, 3))
      machine.memory.write(address, new Uint8Array(Uint32Array.of(Number(userId)).buffer));
    return 0n;
  };
  /** An ordinary user may only keep the ids that it has. */
  const setIds =
    (count: number) =>
    (...ids: bigint[]) =>
      ids.slice(0, count).every((id) => [Number(userId), unchanged].includes(int(id))) ? 0n : errno.EPERM;
  return {
    '96 set_tid_address': () => processId,
    '172 getpid': () => processId,
    '178 gettid': () => processId,
    '173 getppid': () => 1n,
    '155 getpgid': ownId,
    '156 getsid': ownId,
    '154 setpgid': (id) => (isSelf(id) ? errno.EPERM : errno.ESRCH),
    '260 wait4': () => errno.ECHILD,
    '174 getuid': () => userId,
    '175 geteuid': () => userId,
    '176 getgid': () => userId,
    '177 getegid': () => userId,
    '148 getresuid': getIds,
    '150 getresgid': getIds,
    '158 getgroups': () => 0n,
    '146 setuid': setIds(1),
    '144 setgid': setIds(1),
    '145 setreuid': setIds(2),
    '143 setregid': setIds(2),
    '147 setresuid': setIds(3),
    '149 setresgid': setIds(3),
    '166 umask': (wanted) => {
      const before = creationMask;
      creationMask = wanted & 0o777n;
      return before;
    },
  };
}
