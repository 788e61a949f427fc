package meniscus.solver.adapt.remesh;

/** Which edits a sweep may make. Each stage has those of the stages after it. */
enum Stage {
  /** Collapses and splits for the edges' lengths. */
  RESIZE,
  /** Swaps and moves. */
  POLISH,
  /** Splits of cells that have all their vertices on walls. */
  UNLOCK
}
