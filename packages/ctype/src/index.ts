export { tolower, toupper } from "./case.js";
export {
  isalnum,
  isalpha,
  isascii,
  isblank,
  iscntrl,
  isdigit,
  isgraph,
  islower,
  isprint,
  ispunct,
  isspace,
  isupper,
  isxdigit,
} from "./classes.js";
