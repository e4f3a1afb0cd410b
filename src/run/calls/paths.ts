// The calls that name a file. The guest's file system is an empty root folder.
import { errno } from '../errno.ts';
import { int, type Process, readString, type SystemCalls } from './call.ts';

/** Where C libraries and shells look at start-up for settings that they can do without. */
const systemFolders = /^\/(etc|dev|proc|sys|usr\/(lib|share)|var\/run|run)\//;

const localSockets = 1;

export const isRoot = (path: string) => /^[./]+$/.test(path);

export function pathCalls(process: Process): SystemCalls {
  const access = (_: bigint, path: bigint) => (isRoot(readString(process, path)) ? 0n : errno.ENOENT);
  return {
    '56 openat': (_, address) => {
      const path = readString(process, address);
      const text = `the program tried to open ${path}, but it reaches no file`;
      if (systemFolders.test(path)) {
        process.warnOnFailure(text);
        return errno.ENOENT;
      }
      process.warn(`${text}, and gets ENOSYS`);
      return errno.ENOSYS;
    },
    // The C library asks a local daemon for users' names before it reads any file.
    '198 socket': (family) => {
      if (int(family) !== localSockets) return undefined;
      process.warnOnFailure('the program tried to open a local socket, but it reaches none');
      return errno.EACCES;
    },
    '48 faccessat': access,
    '439 faccessat2': access,
    '49 chdir': (path) => access(0n, path),
    '78 readlinkat': () => errno.ENOENT,
    '17 getcwd': (address, size) => {
      if (size < 2n) return errno.ERANGE;
      process.machine.memory.write(address, Buffer.from('/\0'));
      return 2n;
    },
  };
}
