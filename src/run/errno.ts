/** What a system call returns when it fails. */
export const errno = {
  EPERM: -1n,
  ENOENT: -2n,
  ESRCH: -3n,
  EIO: -5n,
  EBADF: -9n,
  ENOMEM: -12n,
  EFAULT: -14n,
  EEXIST: -17n,
  ENODEV: -19n,
  EINVAL: -22n,
  ENOTTY: -25n,
  ENOSPC: -28n,
  ESPIPE: -29n,
  EPIPE: -32n,
  ENOSYS: -38n,
} as const;
