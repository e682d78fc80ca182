// The pairs of system and architecture that Go builds for, as `go tool dist list` gives them in Go 1.26.
const ARCHITECTURES_BY_SYSTEM = {
  aix: 'ppc64',
  android: '386 amd64 arm arm64',
  darwin: 'amd64 arm64',
  dragonfly: 'amd64',
  freebsd: '386 amd64 arm arm64',
  illumos: 'amd64',
  ios: 'amd64 arm64',
  js: 'wasm',
  linux: '386 amd64 arm arm64 loong64 mips mips64 mips64le mipsle ppc64 ppc64le riscv64 s390x',
  netbsd: '386 amd64 arm arm64',
  openbsd: '386 amd64 arm arm64 ppc64 riscv64',
  plan9: '386 amd64 arm',
  solaris: 'amd64',
  wasip1: 'wasm',
  windows: '386 amd64 arm64',
};

export const PORTS = Object.entries(ARCHITECTURES_BY_SYSTEM).flatMap(([system, architectures]) =>
  architectures.split(' ').map((architecture) => ({ system, architecture })),
);
