export const inOlderSyntax = (text: string): string => text;
