// Names are compared by their keys.

/** `normalize` takes the square of the length of a run of combining marks, so it gets short pieces. */
const PIECE = /.{1,256}/gsu;
const INVISIBLE = "\\p{Cf}";

// A literal would have Unicode's tables read whenever this package is loaded.
let invisible: RegExp | undefined;

const folded = (piece: string): string =>
  piece.normalize("NFKD").toLowerCase().toUpperCase().normalize("NFKD");

/** What is left of a name without its case, its spacing, its invisible marks and its Unicode form. */
export function keyOf(name: string): string {
  invisible ??= new RegExp(INVISIBLE, "gu");
  return name.replace(PIECE, folded).replace(invisible, "").trim().replace(/\s+/g, " ");
}
