export const MAX_FILE_BYTES = 20_000_000;
export const MAX_SQUARES = 4096;
export const MAX_FAULTS = 200;
export const MAX_LINK_LENGTH = 60_000;
