package meniscus.solver.adapt.remesh;

/**
 * A count of edits.
 *
 * @param resizings those of them that were made for an edge's length
 * @param refinements those of the resizings that split an edge far above the band
 */
record Tally(long edits, long resizings, long refinements) {}
