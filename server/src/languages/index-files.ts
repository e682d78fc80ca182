const INDEX_FILE = /^(index|__init__)\.\w+$/;

/** Whether a file of this name stands for its folder, so that the name alone says nothing. */
export const isIndexFile = (name: string): boolean => INDEX_FILE.test(name);
