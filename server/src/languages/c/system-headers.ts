// The headers that come with a compiler or a system, so that a project's file of the same name is not taken for one.
const C_AND_POSIX = `aio alloca assert complex cpio ctype dirent dlfcn endian err errno error fcntl features fenv float fnmatch
  getopt glob grp iconv ifaddrs inttypes io iso646 langinfo libgen limits link locale malloc math memory netdb poll process pthread
  pwd regex sched search semaphore setjmp signal spawn stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn
  string strings syslog tar termios tgmath threads time uchar unistd utime wchar wctype windows winsock2`;
const NAMES = new Set(C_AND_POSIX.split(/\s+/).map((name) => `${name}.h`));

/** C++'s own have no extension. */
export const isSystemHeader = (name: string): boolean =>
  NAMES.has(name) || /^[a-z_]+$|^(sys|arpa|net|netinet|linux|asm|mach|machine)\//.test(name);
