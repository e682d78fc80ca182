/** The array methods that call their argument on the spot. */
export const CALLS_BACK = /^(forEach|map|flatMap|filter|reduce|some|every|find|findIndex|from)$/;
